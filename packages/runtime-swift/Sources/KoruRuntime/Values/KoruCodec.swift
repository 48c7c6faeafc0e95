import Foundation

/// Moves the values of one TypeScript type across.
package struct KoruCodec<Value>: Sendable {
  package let read: @Sendable (inout KoruReader) throws -> Value
  package let write: @Sendable (inout KoruWriter, Value) throws -> Void
  /// Makes the next value of a state from its parts, given the old value and the new.
  package let revise: @Sendable (inout KoruParts, Value, Value) throws -> Value

  /// Without `revise`, no two values count as the same, and the new one is taken.
  package init(
    read: @escaping @Sendable (inout KoruReader) throws -> Value,
    write: @escaping @Sendable (inout KoruWriter, Value) throws -> Void,
    revise: @escaping @Sendable (inout KoruParts, Value, Value) throws -> Value = { $0.result($2, isSame: false) }
  ) {
    self.read = read
    self.write = write
    self.revise = revise
  }

  /// The same codec, for a type that has no parts. The test must tell apart all that TypeScript does.
  func comparing(by areSame: @escaping @Sendable (Value, Value) -> Bool) -> KoruCodec {
    KoruCodec(read: read, write: write) { parts, old, new in parts.result(new, isSame: areSame(old, new)) }
  }
}

extension KoruCodec where Value: Equatable & Sendable {
  /// The same codec, for a type whose `==` is exact.
  var compared: KoruCodec { comparing { $0 == $1 } }
}

/// The codecs that every module needs. Generated code adds those of its own types.
package enum KoruCodecs {
  package static let void = KoruCodec<Void>(read: { _ in }, write: { _, _ in }).comparing { _, _ in true }
  package static let bool = KoruCodec(read: { try $0.bool() }, write: { $0.bool($1) }).compared
  package static let double = KoruCodec(read: { try $0.double() }, write: { $0.double($1) })
    .comparing(by: Double.areSame)
  package static let string = KoruCodec(read: { try $0.string() }, write: { try $0.string($1) })
    .comparing(by: String.areSame)
  package static let data = KoruCodec(read: { try $0.data() }, write: { try $0.data($1) }).compared
  package static let int = KoruCodec(read: { try $0.int() }, write: { try $0.int($1) }).compared
  package static let date = KoruCodec(read: { try $0.date() }, write: { try $0.date($1) }).compared

  package static let int64 = KoruCodec<Int64> { reader in
    guard let value = Int64(try reader.string()) else { throw KoruError.malformed }
    return value
  } write: { writer, value in
    try writer.string(String(value))
  }.compared

  package static func optional<Value>(_ codec: KoruCodec<Value>) -> KoruCodec<Value?> {
    KoruCodec { reader in
      try reader.bool() ? .some(codec.read(&reader)) : .none
    } write: { writer, value in
      writer.bool(value != nil)
      if let value { try codec.write(&writer, value) }
    } revise: { parts, old, new in
      if let old, let new { return .some(try codec.revise(&parts, old, new)) }
      return parts.result(new, isSame: old == nil && new == nil)
    }
  }

  package static func array<Element>(_ codec: KoruCodec<Element>) -> KoruCodec<[Element]> {
    KoruCodec { reader in
      var items: [Element] = []
      try reader.readItems(reserve: { items.reserveCapacity($0) }, item: { items.append(try codec.read(&$0)) })
      return items
    } write: { writer, items in
      try writer.writeItems(items, item: codec.write)
    } revise: { parts, old, new in
      try parts.array(codec, old, new, skipKey: { _ = try codec.read(&$0) }, change: { try $0.field(codec, $1, $1) })
    }
  }

  package static func set<Element: Hashable & Sendable>(_ codec: KoruCodec<Element>) -> KoruCodec<Set<Element>> {
    KoruCodec { reader in
      var items = Set<Element>()
      try reader.readItems {
        items.reserveCapacity($0)
      } item: { reader in
        let (isNew, item) = items.insert(try codec.read(&reader))
        if !isNew { try reader.refuse(duplicate(item)) }
      }
      return items
    } write: { writer, items in
      try writer.writeItems(Array(items), item: codec.write)
    } revise: { parts, old, new in
      try parts.set(codec, old, new)
    }
  }

  /// Sent in the order of its keys, since Swift's own order changes from run to run.
  package static func dictionary<Key: Hashable & Comparable & Sendable, Value>(
    _ keys: KoruCodec<Key>, _ values: KoruCodec<Value>
  ) -> KoruCodec<[Key: Value]> {
    dictionary(keys, values) { $0.sorted { $0.key < $1.key } }
  }

  package static func dictionary<Key: Hashable & Sendable, Value>(_ keys: KoruCodec<Key>, _ values: KoruCodec<Value>)
    -> KoruCodec<
      [Key: Value]
    >
  {
    dictionary(keys, values) { Array($0) }
  }

  private static func dictionary<Key: Hashable & Sendable, Value>(
    _ keys: KoruCodec<Key>, _ values: KoruCodec<Value>,
    ordered: @escaping @Sendable ([Key: Value]) -> [(key: Key, value: Value)]
  ) -> KoruCodec<[Key: Value]> {
    KoruCodec { reader in
      var entries: [Key: Value] = [:]
      try reader.readItems {
        entries.reserveCapacity($0)
      } item: { reader in
        let key = try keys.read(&reader)
        if entries.updateValue(try values.read(&reader), forKey: key) != nil { try reader.refuse(duplicate(key)) }
      }
      return entries
    } write: { writer, entries in
      try writer.writeItems(ordered(entries)) { _, entry in
        "[\(entry.key is String ? String(reflecting: entry.key) : "\(entry.key)")]"
      } item: { writer, entry in
        try keys.write(&writer, entry.key)
        try values.write(&writer, entry.value)
      }
    } revise: { parts, old, new in
      try parts.dictionary(keys, values, old, new)
    }
  }

  /// A map whose keys Swift cannot hash.
  package static func pairs<Key, Value>(_ keys: KoruCodec<Key>, _ values: KoruCodec<Value>) -> KoruCodec<
    [(key: Key, value: Value)]
  > {
    let pair = KoruCodec<(key: Key, value: Value)> { reader in
      (try keys.read(&reader), try values.read(&reader))
    } write: { writer, entry in
      try keys.write(&writer, entry.key)
      try values.write(&writer, entry.value)
    } revise: { parts, old, new in
      (try parts.field(keys, old.key, new.key), try parts.field(values, old.value, new.value))
    }
    let list = array(pair)
    return KoruCodec(read: list.read, write: list.write) { parts, old, new in
      try parts.array(pair, old, new) {
        _ = try keys.read(&$0)
      } change: { parts, entry in
        _ = try keys.read(&parts.reader)
        return (entry.key, try parts.field(values, entry.value, entry.value))
      }
    }
  }

  /// A typed array, as its bytes. Every system that Swift and the engine run on is little-endian.
  package static func numbers<Number: BitwiseCopyable & Numeric & Sendable>() -> KoruCodec<[Number]> {
    KoruCodec { reader in
      let data = try reader.data()
      var numbers = [Number](repeating: .zero, count: data.count / MemoryLayout<Number>.stride)
      numbers.withUnsafeMutableBytes { _ = data.copyBytes(to: $0) }
      return numbers
    } write: { writer, numbers in
      try writer.data(numbers.withUnsafeBytes { Data($0) })
    } revise: { parts, old, new in
      parts.result(new, isSame: old.withUnsafeBytes { old in new.withUnsafeBytes { old.hasBytes(of: $0) } })
    }
  }

  /// An enum without values, whose cases are in TypeScript's order.
  package static func cases<Value: CaseIterable & Hashable & Sendable>() -> KoruCodec<Value> {
    let cases = Array(Value.allCases)
    let indexes = Dictionary(uniqueKeysWithValues: zip(cases, 0...))
    return KoruCodec(read: { cases[try $0.index(below: cases.count)] }, write: { $0.index(indexes[$1] ?? -1) })
      .compared
  }

  /// An enum with one more case, for any other value.
  package static func openCases<Value: CaseIterable & RawRepresentable & Hashable & Sendable>(
    _ raw: KoruCodec<Value.RawValue>
  ) -> KoruCodec<Value> {
    let cases = Array(Value.allCases)
    let indexes = Dictionary(zip(cases, 0...)) { first, _ in first }
    return KoruCodec { reader in
      let index = try reader.index(below: cases.count + 1)
      if index < cases.count { return cases[index] }
      guard let value = Value(rawValue: try raw.read(&reader)) else { throw KoruError.malformed }
      return value
    } write: { writer, value in
      writer.index(indexes[value] ?? cases.count)
      if indexes[value] == nil { try raw.write(&writer, value.rawValue) }
    } revise: { parts, old, new in
      _ = try raw.revise(&parts, old.rawValue, new.rawValue)
      return new
    }
  }

  /// Swift compares text by its canonical form and structs by value, so keys that differ in TypeScript may not here.
  static func duplicate(_ key: some Any) -> Mismatch {
    Mismatch(problem: "Swift takes two keys as equal, and one would be lost: \(String(reflecting: key))")
  }
}
