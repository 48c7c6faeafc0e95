import Foundation

/// Writes the arguments of a call, or a value.
package typealias KoruPayload = @Sendable (inout KoruWriter) throws -> Void

/// Writes a message to the bridge. Valid only on the engine's queue.
///
/// A message of a few numbers needs no allocation, and no reference to be counted.
package struct KoruWriter {
  /// All of a message that holds references.
  final class Parts {
    /// Those of the direct slots.
    var strings: [String] = []
    var blobs: [Data] = []
    /// The host handles in the message, which are taken back if it is not sent.
    var sentHandles: [Int] = []
    /// What gives the closure that is written next its identity.
    var holder: (any AnyObject & Sendable)?
    fileprivate let text = UnsafeMutablePointer<PackedText>.allocate(capacity: 1)

    fileprivate init() {
      text.initialize(to: PackedText())
    }

    deinit {
      text.pointee.deallocate()
      text.deallocate()
    }
  }

  unowned(unsafe) let session: Session
  /// The member that a `call` or a `start` names, else -1; and how many of the first slots its short cut does without.
  var shortCut = (member: -1, skipped: 0)
  private(set) var direct = DirectSlots()
  /// Set once the message is too long to be direct, or has bytes. It then holds all the slots.
  private(set) var text: UnsafeMutablePointer<PackedText>?
  private(set) var parts: Parts?
  private var count = 0
  private var size = 0
  private var nesting = Nesting()

  init(_ kind: MessageKind, session: Session) {
    self.session = session
    index(kind.rawValue)
  }

  mutating func ownParts() -> Parts {
    let own = parts ?? Parts()
    parts = own
    return own
  }

  /// The index of a case, a count or an id.
  package mutating func index(_ value: Int) {
    if let text = nextSlot() { text.pointee.append(integer: value) } else { direct.append(.number(Double(value))) }
  }

  package mutating func bool(_ value: Bool) {
    if let text = nextSlot() { text.pointee.append(bool: value) } else { direct.append(.bool(value)) }
  }

  package mutating func double(_ value: Double) {
    guard value.isFinite, value != 0 || value.sign == .plus else {
      return append(value.isNaN ? "NaN" : value == 0 ? "-0" : value > 0 ? "Infinity" : "-Infinity")
    }
    if let text = nextSlot() { text.pointee.append(number: value) } else { direct.append(.number(value)) }
  }

  mutating func string(_ value: String) throws {
    try grow(by: value.utf8.count)
    append(value)
  }

  mutating func data(_ value: Data) throws {
    try grow(by: value.count)
    index(value.count)
    if value.isEmpty { return }
    if text == nil { pack() }
    ownParts().blobs.append(value)
  }

  /// Writes a field, an argument or a result, whose name is part of the path of any error.
  package mutating func write<Value>(_ value: Value, _ codec: KoruCodec<Value>, at name: String) throws {
    do { try nested { try codec.write(&$0, value) } } catch { throw Mismatch.within(error, name) }
  }

  /// Writes the count, and each item.
  mutating func writeItems<Item>(
    _ items: [Item], step: (Int, Item) -> String = { index, _ in "[\(index)]" },
    item write: (inout KoruWriter, Item) throws -> Void
  ) throws {
    try nested(count: items.count) { writer in
      writer.index(items.count)
      // Where the item's type is not known, the array's own iterator looks it up for each.
      try items.withUnsafeBufferPointer { items in
        guard let first = items.baseAddress else { return }
        for index in 0..<items.count {
          do { try write(&writer, first[index]) } catch { throw Mismatch.within(error, step(index, first[index])) }
        }
      }
    }
  }

  /// Goes one level deeper, for at least so many more slots.
  @inline(__always)
  mutating func nested(count more: Int = 0, _ write: (inout KoruWriter) throws -> Void) throws {
    guard count + more <= Limit.slots else { throw Mismatch.tooMany }
    try nesting.enter()
    defer { nesting.leave() }
    try write(&self)
  }

  /// Gives the text, if the next slot goes there.
  @inline(__always)
  private mutating func nextSlot() -> UnsafeMutablePointer<PackedText>? {
    count &+= 1
    if count > Limit.directSlots, text == nil { pack() }
    return text
  }

  /// Turns a direct message into a packed one.
  mutating func pack() {
    let parts = ownParts()
    for index in 0..<direct.count {
      switch direct[index] {
      case .number(let value): parts.text.pointee.append(number: value)
      case .bool(let value): parts.text.pointee.append(bool: value)
      case .string(let string): parts.text.pointee.append(string: parts.strings[string])
      }
    }
    text = parts.text
  }

  private mutating func append(_ string: String) {
    if let text = nextSlot() { return text.pointee.append(string: string) }
    let parts = ownParts()
    direct.append(.string(parts.strings.count))
    parts.strings.append(string)
  }

  private mutating func grow(by bytes: Int) throws {
    size += bytes
    guard size <= Limit.bytes else { throw Mismatch.tooLarge }
  }
}
