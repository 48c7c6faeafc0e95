/// TypeScript's `null`, for a parameter whose `nil` is `undefined`.
public enum KoruNull: Hashable, Sendable {
  case null
}

/// A closure's argument that may be TypeScript's `null`. It is an optional too, whose `nil` is `undefined`.
public enum KoruOrNull<Value> {
  case null
  case value(Value)

  /// `nil` for `null`.
  public var value: Value? {
    if case .value(let value) = self { value } else { nil }
  }
}

extension KoruOrNull: Equatable where Value: Equatable {}
extension KoruOrNull: Hashable where Value: Hashable {}
extension KoruOrNull: Sendable where Value: Sendable {}

/// Keeps a field out of `==`.
@propertyWrapper
public struct KoruUncompared<Value: Sendable>: Hashable, Sendable, CustomDebugStringConvertible {
  public var wrappedValue: Value

  public init(wrappedValue: Value) {
    self.wrappedValue = wrappedValue
  }

  public static func == (_: Self, _: Self) -> Bool { true }

  public func hash(into hasher: inout Hasher) {}

  public var debugDescription: String { String(reflecting: wrappedValue) }
}

extension KoruCodecs {
  package static let null = KoruCodec<KoruNull>(read: { _ in .null }, write: { _, _ in }).compared

  package static func orNull<Value>(_ codec: KoruCodec<Value>) -> KoruCodec<KoruOrNull<Value>> {
    let optional = optional(codec)
    return KoruCodec { reader in
      try optional.read(&reader).map { .value($0) } ?? .null
    } write: { writer, value in
      try optional.write(&writer, value.value)
    }
  }

  /// The fields of a struct or a case that are `null`, as a part of it.
  package static func nullFields<Field: CaseIterable & Hashable & Sendable>() -> KoruCodec<Set<Field>> {
    KoruCodec(read: { try nulls(from: &$0) }, write: { write(nulls: $1, to: &$0) }).compared
  }

  /// The fields of a struct or a case that are `null`.
  package static func nulls<Field: CaseIterable & Hashable>(from reader: inout KoruReader) throws -> Set<Field> {
    try nulls(among: Array(Field.allCases), from: &reader)
  }

  package static func nulls<Field: Hashable>(among fields: @autoclosure () -> [Field], from reader: inout KoruReader)
    throws
    -> Set<Field>
  {
    let count = try reader.count()
    guard count > 0 else { return [] }
    let all = fields()
    return try (0..<count).reduce(into: []) { nulls, _ in nulls.insert(all[try reader.index(below: all.count)]) }
  }

  package static func write<Field: CaseIterable & Hashable>(nulls: Set<Field>, to writer: inout KoruWriter) {
    write(nulls: nulls, among: Array(Field.allCases), to: &writer)
  }

  /// A member of `nulls` that is not among the fields is ignored.
  package static func write<Field: Hashable>(
    nulls: Set<Field>, among fields: @autoclosure () -> [Field], to writer: inout KoruWriter
  ) {
    guard !nulls.isEmpty else { return writer.index(0) }
    let indexes = fields().enumerated().filter { nulls.contains($0.element) }.map(\.offset)
    writer.index(indexes.count)
    for index in indexes { writer.index(index) }
  }

  /// Reads past the list of `null` fields, for a case that has no place for it.
  package static func skipNulls<Value>(after value: Value, in reader: inout KoruReader) throws -> Value {
    for _ in 0..<(try reader.count()) { _ = try reader.int() }
    return value
  }
}
