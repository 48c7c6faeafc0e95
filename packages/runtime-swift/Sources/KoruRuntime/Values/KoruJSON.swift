/// A value that TypeScript declares as `unknown` or `any`.
public enum KoruJSON: Hashable, Sendable {
  case null
  case bool(Bool)
  case number(Double)
  case string(String)
  case array([KoruJSON])
  case object([String: KoruJSON])

  /// The member of an object; nil for any other value.
  public subscript(key: String) -> KoruJSON? {
    if case .object(let members) = self { members[key] } else { nil }
  }

  /// The item of an array; nil for any other value, and past the end.
  public subscript(index: Int) -> KoruJSON? {
    if case .array(let items) = self, items.indices.contains(index) { items[index] } else { nil }
  }
}

extension KoruJSON: ExpressibleByBooleanLiteral, ExpressibleByIntegerLiteral, ExpressibleByFloatLiteral,
  ExpressibleByStringInterpolation, ExpressibleByArrayLiteral, ExpressibleByDictionaryLiteral
{
  public init(booleanLiteral value: Bool) { self = .bool(value) }
  public init(integerLiteral value: Int) { self = .number(Double(value)) }
  public init(floatLiteral value: Double) { self = .number(value) }
  public init(stringLiteral value: String) { self = .string(value) }
  public init(arrayLiteral items: KoruJSON...) { self = .array(items) }
  public init(dictionaryLiteral members: (String, KoruJSON)...) { self = .object(Dictionary(members) { $1 }) }
}

extension KoruJSON: Codable {
  public init(from decoder: any Decoder) throws {
    let container = try decoder.singleValueContainer()
    if container.decodeNil() {
      self = .null
    } else if let value = try? container.decode(Bool.self) {
      self = .bool(value)
    } else if let value = try? container.decode(Double.self) {
      self = .number(value)
    } else if let value = try? container.decode(String.self) {
      self = .string(value)
    } else if let items = try? container.decode([KoruJSON].self) {
      self = .array(items)
    } else {
      self = .object(try container.decode([String: KoruJSON].self))
    }
  }

  public func encode(to encoder: any Encoder) throws {
    var container = encoder.singleValueContainer()
    switch self {
    case .null: try container.encodeNil()
    case .bool(let value): try container.encode(value)
    case .number(let value): try container.encode(value)
    case .string(let value): try container.encode(value)
    case .array(let items): try container.encode(items)
    case .object(let members): try container.encode(members)
    }
  }
}

extension KoruCodecs {
  private static let jsonItems = array(json)
  private static let jsonMembers = dictionary(string, json)

  package static let json: KoruCodec<KoruJSON> = KoruCodec { reader in
    switch try reader.tag() as JSONTag {
    case .null: .null
    case .boolean: .bool(try reader.bool())
    case .number: .number(try reader.double())
    case .string: .string(try reader.string())
    case .array: .array(try jsonItems.read(&reader))
    case .record: .object(try jsonMembers.read(&reader))
    }
  } write: { writer, value in
    func write<Value>(_ tag: JSONTag, _ value: Value, _ codec: KoruCodec<Value>) throws {
      writer.tag(tag)
      try codec.write(&writer, value)
    }
    switch value {
    case .null: writer.tag(JSONTag.null)
    case .bool(let value): try write(.boolean, value, bool)
    case .number(let value): try write(.number, value, double)
    case .string(let value): try write(.string, value, string)
    case .array(let items): try write(.array, items, jsonItems)
    case .object(let members): try write(.record, members, jsonMembers)
    }
  } revise: { parts, old, new in
    switch (old, new) {
    case (.number(let old), .number(let new)): .number(try double.revise(&parts, old, new))
    case (.string(let old), .string(let new)): .string(try string.revise(&parts, old, new))
    case (.array(let old), .array(let new)): .array(try jsonItems.revise(&parts, old, new))
    case (.object(let old), .object(let new)): .object(try jsonMembers.revise(&parts, old, new))
    default: parts.result(new, isSame: old == new)
    }
  }
}
