import Foundation

/// Writes the arguments of a call, or a value.
package typealias KoruPayload = @Sendable (inout KoruWriter) throws -> Void

/// Writes a message to the bridge. Valid only on the engine's queue.
package struct KoruWriter {
  let engine: KoruEngine
  private(set) var slots: [Slot] = []
  private(set) var strings: [String] = []
  private(set) var blobs: [Data] = []
  /// The host handles in the message, which are taken back if it is not sent.
  var sentHandles: [Int] = []
  /// The member that a `call` or a `start` names, and how many of the first slots its short cut does without.
  var shortCut: (member: Int, skipped: Int)?
  /// What gives the closure that is written next its identity.
  var holder: (any AnyObject & Sendable)?
  private(set) var textBytes = 0
  private var size = 0
  private var nesting = Nesting()

  init(_ kind: MessageKind, engine: KoruEngine) {
    self.engine = engine
    slots.reserveCapacity(Limit.directSlots)
    index(kind.rawValue)
  }

  var isDirect: Bool { blobs.isEmpty && slots.count <= Limit.directSlots }

  /// The index of a case, a count or an id.
  package mutating func index(_ value: Int) {
    slots.append(.number(Double(value)))
  }

  package mutating func bool(_ value: Bool) {
    slots.append(.bool(value))
  }

  package mutating func double(_ value: Double) {
    if value.isFinite, value != 0 || value.sign == .plus { return slots.append(.number(value)) }
    append(value.isNaN ? "NaN" : value == 0 ? "-0" : value > 0 ? "Infinity" : "-Infinity")
  }

  mutating func string(_ value: String) throws {
    try grow(by: value.utf8.count)
    textBytes += value.utf8.count
    append(value)
  }

  mutating func data(_ value: Data) throws {
    try grow(by: value.count)
    index(value.count)
    if !value.isEmpty { blobs.append(value) }
  }

  /// Writes a field, an argument or a result, whose name is part of the path of any error.
  package mutating func write<Value>(_ value: Value, _ codec: KoruCodec<Value>, at name: String) throws {
    do {
      try enter(count: 0)
      defer { nesting.leave() }
      try codec.write(&self, value)
    } catch {
      throw Mismatch.within(error, name)
    }
  }

  /// Writes the count, and each item.
  mutating func writeItems<Items: Collection>(
    _ items: Items, step: (Int, Items.Element) -> String = { index, _ in "[\(index)]" },
    item write: (inout KoruWriter, Items.Element) throws -> Void
  ) throws {
    try enter(count: items.count)
    defer { nesting.leave() }
    index(items.count)
    for (index, item) in items.enumerated() {
      do { try write(&self, item) } catch { throw Mismatch.within(error, step(index, item)) }
    }
  }

  private mutating func append(_ string: String) {
    slots.append(.string(strings.count))
    strings.append(string)
  }

  private mutating func enter(count: Int) throws {
    guard slots.count + count <= Limit.slots else { throw Mismatch.tooMany }
    try nesting.enter()
  }

  private mutating func grow(by bytes: Int) throws {
    size += bytes
    guard size <= Limit.bytes else { throw Mismatch.tooLarge }
  }
}
