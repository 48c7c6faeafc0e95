import Foundation

#if canImport(Darwin)
  import JavaScriptCore
#else
  import BenchJavaScriptCore
#endif

/// The bridge that one would write without Koru: a serial queue, JSON, and a table of continuations.
final class Baseline: @unchecked Sendable {
  struct Failure: Error {}

  enum Status: String, Codable { case open, paid, void }

  struct Address: Codable {
    let street: String
    let city: String
    let floor: Int?
  }

  struct Order: Codable {
    let id: Int
    let title: String
    let customer: String
    let status: Status
    let price: Double
    let paid: Bool
    let placed: Date
    let note: String?
    let discount: Double?
    let address: Address
    let tags: [String]
  }

  struct Piece: Decodable {
    let square: String
    let type: String
    let color: String
  }

  /// As `JSON.stringify` writes a date.
  private static let dates = Date.ISO8601FormatStyle(includingFractionalSeconds: true)
  private nonisolated(unsafe) static var pending: [Int: CheckedContinuation<Double?, any Error>] = [:]
  private let context = JSGlobalContextCreate(nil)
  private let queue = DispatchQueue(label: "baseline")
  private var lastId = 0

  init(script: String) {
    define("resolve") { context, _, _, count, arguments, _ in
      let waiter = Baseline.pending.removeValue(forKey: Int(JSValueToNumber(context, arguments?[0], nil)))
      waiter?.resume(returning: count > 1 ? JSValueToNumber(context, arguments?[1], nil) : nil)
      return JSValueMakeUndefined(context)
    }
    define("reject") { context, _, _, _, arguments, _ in
      Baseline.pending.removeValue(forKey: Int(JSValueToNumber(context, arguments?[0], nil)))?.resume(
        throwing: Failure())
      return JSValueMakeUndefined(context)
    }
    Self.evaluate(script, in: context)
  }

  static func emptyContext() -> () -> Void {
    let context = JSGlobalContextCreate(nil)
    evaluate("1", in: context)
    return { JSGlobalContextRelease(context) }
  }

  func function(_ name: String) -> JSObjectRef? {
    Self.evaluate(name, in: context)
  }

  /// With no queue and no checks.
  func bareCall(_ function: JSObjectRef?, _ a: Double, _ b: Double = 0) -> Double {
    withUnsafeTemporaryAllocation(of: JSValueRef?.self, capacity: 2) { arguments in
      (arguments[0], arguments[1]) = (JSValueMakeNumber(context, a), JSValueMakeNumber(context, b))
      return JSValueToNumber(
        context, JSObjectCallAsFunction(context, function, nil, 2, arguments.baseAddress, nil), nil)
    }
  }

  func decode<Value: Decodable>(_ type: Value.Type, from function: JSObjectRef?) throws -> Value {
    let json = queue.sync {
      let text = JSValueToStringCopy(context, JSObjectCallAsFunction(context, function, nil, 0, nil, nil), nil)
      defer { JSStringRelease(text) }
      let capacity = JSStringGetMaximumUTF8CStringSize(text)
      let bytes = UnsafeMutablePointer<CChar>.allocate(capacity: capacity)
      return Data(bytesNoCopy: bytes, count: JSStringGetUTF8CString(text, bytes, capacity) - 1, deallocator: .free)
    }
    let decoder = JSONDecoder()
    decoder.dateDecodingStrategy = .custom { try Self.dates.parse($0.singleValueContainer().decode(String.self)) }
    return try decoder.decode(type, from: json)
  }

  /// Dates go as numbers, which is the fastest way.
  func encode(_ value: some Encodable, for function: JSObjectRef?) throws -> Double {
    let encoder = JSONEncoder()
    encoder.dateEncodingStrategy = .millisecondsSince1970
    let json = try encoder.encode(value) + [0]
    return queue.sync {
      let text = json.withUnsafeBytes { JSStringCreateWithUTF8CString($0.bindMemory(to: CChar.self).baseAddress) }
      defer { JSStringRelease(text) }
      var argument = JSValueMakeString(context, text)
      return JSValueToNumber(context, JSObjectCallAsFunction(context, function, nil, 1, &argument, nil), nil)
    }
  }

  func promise(_ function: JSObjectRef?, _ value: Double = 0) async throws -> Double? {
    nonisolated(unsafe) let function = function
    return try await withCheckedThrowingContinuation { waiter in
      queue.async { [self] in
        lastId += 1
        Self.pending[lastId] = waiter
        var arguments: [JSValueRef?] = [JSValueMakeNumber(context, Double(lastId)), JSValueMakeNumber(context, value)]
        JSObjectCallAsFunction(context, function, nil, 2, &arguments, nil)
      }
    }
  }

  private func define(_ name: String, _ callback: JSObjectCallAsFunctionCallback) {
    let key = JSStringCreateWithUTF8CString(name)
    defer { JSStringRelease(key) }
    let function = JSObjectMakeFunctionWithCallback(context, key, callback)
    JSObjectSetProperty(context, JSContextGetGlobalObject(context), key, function, 0, nil)
  }

  @discardableResult
  private static func evaluate(_ script: String, in context: JSContextRef?) -> JSValueRef? {
    let text = JSStringCreateWithUTF8CString(script)
    defer { JSStringRelease(text) }
    var exception: JSValueRef?
    let result = JSEvaluateScript(context, text, nil, nil, 1, &exception)
    precondition(exception == nil, "The baseline's script failed.")
    return result
  }
}
