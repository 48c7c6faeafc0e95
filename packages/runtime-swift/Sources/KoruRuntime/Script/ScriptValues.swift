import Foundation

#if canImport(Darwin)
  internal import JavaScriptCore
#else
  internal import KoruJavaScriptCore
#endif

/// A list of the engine's values, read in order.
///
/// The collector finds values on the stack but not on the heap, so this must stay in a local variable.
struct ScriptValues {
  private enum Storage {
    case arguments(UnsafePointer<JSValueRef?>?)
    case array(JSObjectRef)
    case one(JSValueRef)
  }

  private let context: JSContextRef?
  private let storage: Storage
  private let count: Int
  private var index = 0
  #if DEBUG
    private var remoteBlob: Data?

    /// No values but the blob of a message from a remote script.
    init(blob: Data) {
      (context, storage, count) = (nil, .arguments(nil), 0)
      remoteBlob = blob
    }
  #endif

  init(arguments: UnsafePointer<JSValueRef?>?, count: Int, in context: JSContextRef) {
    (self.context, self.storage, self.count) = (context, .arguments(arguments), count)
  }

  /// Past its end it gives `undefined`, which no reader mistakes for an id or a count.
  init(array: JSObjectRef, in context: JSContextRef) {
    (self.context, self.storage, self.count) = (context, .array(array), .max)
  }

  init(_ value: JSValueRef, in context: JSContextRef) {
    (self.context, self.storage, self.count) = (context, .one(value), 1)
  }

  mutating func bool() throws -> Bool {
    JSValueToBoolean(context, try next())
  }

  /// Also converts the strings that stand for NaN, the infinities and -0.
  mutating func double() throws -> Double {
    JSValueToNumber(context, try next(), nil)
  }

  mutating func string() throws -> String {
    let text = try text()
    defer { JSStringRelease(text) }
    return withUnsafeTemporaryAllocation(of: UInt8.self, capacity: JSStringGetMaximumUTF8CStringSize(text)) { buffer in
      String(decoding: UnsafeBufferPointer(rebasing: buffer.prefix(Self.copy(text, to: buffer))), as: UTF8.self)
    }
  }

  /// The next string as UTF-8 that ends in a zero byte. The caller deallocates it.
  mutating func copyText() throws -> UnsafeMutableBufferPointer<UInt8> {
    let text = try text()
    defer { JSStringRelease(text) }
    let buffer = UnsafeMutableBufferPointer<UInt8>.allocate(capacity: JSStringGetMaximumUTF8CStringSize(text))
    buffer[Self.copy(text, to: buffer)] = 0
    return buffer
  }

  /// A part of the next value, which stays the next.
  mutating func data(from start: Int, count: Int) throws -> Data {
    #if DEBUG
      if let remoteBlob, start + count <= remoteBlob.count { return Data(remoteBlob[start..<start + count]) }
    #endif
    let array = try next()
    index -= 1
    guard JSValueGetTypedArrayType(context, array, nil) == kJSTypedArrayTypeUint8Array else {
      throw KoruError.malformed
    }
    guard start + count <= JSObjectGetTypedArrayByteLength(context, array, nil),
      let buffer = JSObjectGetTypedArrayBuffer(context, array, nil),
      let bytes = JSObjectGetArrayBufferBytesPtr(context, buffer, nil)
    else { throw KoruError.malformed }
    JSValueProtect(context, buffer)
    defer { JSValueUnprotect(context, buffer) }
    return Data(bytes: bytes + JSObjectGetTypedArrayByteOffset(context, array, nil) + start, count: count)
  }

  private mutating func next() throws -> JSValueRef {
    guard index < count else { throw KoruError.malformed }
    defer { index += 1 }
    let value: JSValueRef? =
      switch storage {
      case .arguments(let arguments): arguments?[index]
      case .array(let array): JSObjectGetPropertyAtIndex(context, array, UInt32(index), nil)
      case .one(let value): value
      }
    guard let value else { throw KoruError.malformed }
    return value
  }

  private mutating func text() throws -> JSStringRef {
    guard let text = JSValueToStringCopy(context, try next(), nil) else { throw KoruError.malformed }
    return text
  }

  /// Gives the count of bytes, without the zero that ends them.
  private static func copy(_ text: JSStringRef, to buffer: UnsafeMutableBufferPointer<UInt8>) -> Int {
    buffer.withMemoryRebound(to: CChar.self) { max(0, JSStringGetUTF8CString(text, $0.baseAddress, $0.count) - 1) }
  }
}
