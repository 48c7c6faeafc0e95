import Foundation

// The objects, tuples and cases of the generated `Codable` conformances.

/// Reads the properties of an object, or the items of a tuple by their indexes.
package struct KoruFieldReader {
  private let decoder: any Decoder
  private var object: KeyedDecodingContainer<PropertyKey>?
  private var items: [any Decoder] = []

  package init(_ decoder: any Decoder, isTuple: Bool = false, constants: [String: KoruJSON] = [:]) throws {
    self.decoder = decoder
    if isTuple {
      var list = try decoder.unkeyedContainer()
      while !list.isAtEnd { items.append(try list.superDecoder()) }
    } else {
      object = try decoder.container(keyedBy: PropertyKey.self)
    }
    for (name, constant) in constants where try read(name) as KoruJSON != constant {
      throw decoder.corrupted("Expected \(name) to be \(constant).")
    }
  }

  package func read<Value: Codable>(_ name: String) throws -> Value {
    if has(name) {
      return try (object?.decode(KoruCoded<Value>.self, forKey: PropertyKey(name)) ?? KoruCoded(from: item(name))).value
    }
    if let absent = (Value.self as? any ExpressibleByNilLiteral.Type)?.init(nilLiteral: ()) as? Value { return absent }
    if Value.self == KoruJSON.self, let null = KoruJSON.null as? Value { return null }
    throw DecodingError.keyNotFound(
      PropertyKey(name), DecodingError.Context(codingPath: decoder.codingPath, debugDescription: "It lacks \(name)."))
  }

  /// Those of these fields that are `null`.
  package func nulls<Field: CaseIterable & Hashable>(among names: [String]) throws -> Set<Field> {
    Set(try zip(names, Field.allCases).filter { try has($0.0) && isNull($0.0) }.map(\.1))
  }

  private func has(_ name: String) -> Bool {
    object?.contains(PropertyKey(name)) ?? Int(name).map(items.indices.contains) ?? false
  }

  private func isNull(_ name: String) throws -> Bool {
    try object?.decodeNil(forKey: PropertyKey(name)) ?? item(name).singleValueContainer().decodeNil()
  }

  private func item(_ name: String) -> any Decoder {
    items[Int(name) ?? 0]
  }
}

/// One property of an object, or one item of a tuple.
package struct KoruField {
  fileprivate let name: String
  /// Nil if it is absent.
  fileprivate let value: (any Encodable)?

  package init(_ name: String, _ value: some Codable) {
    (self.name, self.value) = (name, KoruCoded(value))
  }

  /// One that is left out if it is nil, unless it is to be `null`.
  package init(_ name: String, ifPresent value: (some Codable)?, orNull isNull: Bool = false) {
    (self.name, self.value) = (name, value != nil || isNull ? KoruCoded(value) : nil)
  }
}

/// The values of an enum, in the order of its cases.
package struct KoruLiterals {
  private static let known = Locked<[String: [KoruJSON]]>([:])

  let values: [KoruJSON]

  package init(_ json: String) throws {
    values = try Self.known.withLock { known in
      let values = try known[json] ?? JSONDecoder().decode([KoruJSON].self, from: Data(json.utf8))
      known[json] = values
      return values
    }
  }

  package func decode<Case: CaseIterable>(from decoder: any Decoder) throws -> Case {
    let value = try KoruJSON(from: decoder)
    guard let found = zip(Case.allCases, values).first(where: { $0.1 == value }) else {
      throw decoder.corrupted("\(value) is no case of \(Case.self).")
    }
    return found.0
  }

  package func encode<Case: CaseIterable & Equatable>(_ value: Case, to encoder: any Encoder) throws {
    try zip(Case.allCases, values).first { $0.0 == value }?.1.encode(to: encoder)
  }
}

package enum KoruCoding {
  package static func encode(_ fields: [KoruField], isTuple: Bool = false, to encoder: any Encoder) throws {
    guard isTuple else {
      var object = encoder.container(keyedBy: PropertyKey.self)
      for field in fields { try field.value.map { try object.encode($0, forKey: PropertyKey(field.name)) } }
      return
    }
    var list = encoder.unkeyedContainer()
    let items = fields.sorted { Int($0.name) ?? 0 < Int($1.name) ?? 0 }.map(\.value)
    for item in items.prefix(items.lastIndex { $0 != nil }.map { $0 + 1 } ?? 0) {
      if let item { try list.encode(item) } else { try list.encodeNil() }
    }
  }

  /// The case of a union that keeps the most of the value's properties, and among equals the first.
  /// - Parameters:
  ///   - decoder: Has the value.
  ///   - properties: Those of each case. Nil for one that would keep any.
  ///   - allowed: The indexes of the cases to try, if not all.
  ///   - read: Reads the case of an index.
  /// - Returns: The first case, in that order, that can be read.
  /// - Throws: The error of the likeliest case.
  package static func decodeUnion<Union>(
    from decoder: any Decoder, properties: [[String]?], among allowed: [Int]? = nil, read: (Int) throws -> Union
  ) throws -> Union {
    let object = try? decoder.container(keyedBy: PropertyKey.self)
    // A case that takes anything comes after one that keeps as much by name.
    let kept = properties.map { names in
      names.map { 2 * $0.filter { object?.contains(PropertyKey($0)) ?? false }.count }
        ?? 2 * (object?.allKeys.count ?? 0) - 1
    }
    var failure: (any Error)?
    for index in (allowed ?? Array(kept.indices)).sorted(by: { (kept[$0], $1) > (kept[$1], $0) }) {
      do { return try read(index) } catch { failure = failure ?? error }
    }
    throw failure ?? decoder.corrupted("The value is no case of \(Union.self).")
  }

  /// Throws unless the value is this literal.
  package static func expect(_ literal: KoruJSON, from decoder: any Decoder) throws {
    guard try KoruJSON(from: decoder) == literal else { throw decoder.corrupted("Expected \(literal).") }
  }
}
