/// TypeScript's `null`, for a parameter whose `nil` is `undefined`.
public enum KoruNull: Hashable, Sendable {
  case null
}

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
  package static let null = KoruCodec<KoruNull>(read: { _ in .null }, write: { _, _ in })

  /// The fields of a struct that are `null`.
  package static func nulls<Field: CaseIterable & Hashable>(from reader: inout KoruReader) throws -> Set<Field> {
    let count = try reader.count()
    guard count > 0 else { return [] }
    let all = Array(Field.allCases)
    return try (0..<count).reduce(into: []) { nulls, _ in nulls.insert(all[try reader.index(below: all.count)]) }
  }

  package static func write<Field: CaseIterable & Hashable>(nulls: Set<Field>, to writer: inout KoruWriter) {
    writer.index(nulls.count)
    guard !nulls.isEmpty else { return }
    for (index, field) in Field.allCases.enumerated() where nulls.contains(field) { writer.index(index) }
  }
}
