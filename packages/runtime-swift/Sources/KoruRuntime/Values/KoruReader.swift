import Foundation

/// Reads a message from the bridge. Valid only on the engine's queue, and while that message is being handled.
package struct KoruReader {
  unowned(unsafe) let session: Session
  private var scanner: SlotScanner?
  private var values: ScriptValues
  private var nesting = Nesting()
  private var blobAt = 0
  /// How many items its collections have had so far. Some take no slot, so the message's length is no bound.
  private var items = 0
  /// Why Swift cannot hold the value that is being read, with as much of its path as has been read to the end.
  private var refusal: (any Error)?
  /// Whether a refusal waits for `throwRefusal`, and not only for the end of the outermost value.
  var isInPatch = false

  /// - Parameters:
  ///   - session: Whose message it is.
  ///   - scanner: Over the text of a packed message.
  ///   - values: The slots of a direct message, or the blob of a packed one.
  init(session: Session, scanner: SlotScanner?, values: ScriptValues) {
    self.session = session
    self.scanner = scanner
    self.values = values
  }

  package mutating func bool() throws -> Bool {
    try scanner?.bool() ?? values.bool()
  }

  package mutating func double() throws -> Double {
    try scanner?.double() ?? values.double()
  }

  package mutating func string() throws -> String {
    try scanner?.string() ?? values.string()
  }

  package mutating func int() throws -> Int {
    let number = try double()
    guard let int = Int(exactly: number) else { throw Mismatch(problem: "expected Int, got \(number)") }
    return int
  }

  /// The index of a case, or a count.
  package mutating func index(below limit: Int) throws -> Int {
    let index = try int()
    guard index >= 0, index < limit else { throw KoruError.malformed }
    return index
  }

  mutating func data() throws -> Data {
    let count = try index(below: Limit.bytes + 1)
    guard count > 0 else { return Data() }
    guard scanner != nil else { throw KoruError.malformed }
    defer { blobAt += count }
    return try values.data(from: blobAt, count: count)
  }

  /// The number of a collection's items.
  mutating func count() throws -> Int {
    let count = try index(below: Limit.slots - items + 1)
    items += count
    return count
  }

  /// Reads a field, an argument or a result, whose name is part of the path of any error.
  package mutating func read<Value>(_ codec: KoruCodec<Value>, at name: String) throws -> Value {
    let wasRefused = refusal != nil
    let value: Value
    do {
      try nesting.enter()
      defer { nesting.leave() }
      value = try codec.read(&self)
    } catch {
      throw Mismatch.within(error, name)
    }
    guard let refusal, !wasRefused else { return value }
    self.refusal = Mismatch.within(refusal, name)
    if nesting.depth == 0, !isInPatch { try throwRefusal() }
    return value
  }

  /// Notes a value that Swift cannot hold. Reading goes on, since the rest may have handles, which must be released.
  mutating func refuse(_ error: any Error) throws {
    if refusal == nil { refusal = error }
    if nesting.depth == 0, !isInPatch { try throwRefusal() }
  }

  mutating func throwRefusal() throws {
    guard let error = refusal else { return }
    refusal = nil
    throw error
  }

  /// Reads a count, and that many items.
  mutating func readItems(reserve: (Int) -> Void, item: (inout KoruReader) throws -> Void) throws {
    let count = try count()
    try nesting.enter()
    defer { nesting.leave() }
    // The items may be large, and the count wrong.
    reserve(min(count, 65_536))
    for index in 0..<count {
      let wasRefused = refusal != nil
      do { try item(&self) } catch { throw Mismatch.within(error, "[\(index)]") }
      if let refusal, !wasRefused { self.refusal = Mismatch.within(refusal, "[\(index)]") }
    }
    if nesting.depth == 1, !isInPatch { try throwRefusal() }
  }
}
