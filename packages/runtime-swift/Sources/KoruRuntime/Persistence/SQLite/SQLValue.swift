import Foundation

/// What SQLite holds.
enum SQLValue: Sendable {
  case null
  case integer(Int64)
  case real(Double)
  case text(String)
  case blob(Data)
}

/// Some rows of a query.
struct SQLRows: Sendable {
  var width = 0
  /// One row after the other.
  var values: [SQLValue] = []
  var hasEnded = false
}

extension KoruReader {
  mutating func sqlValues() throws -> [SQLValue] {
    var values: [SQLValue] = []
    try readItems(reserve: { values.reserveCapacity($0) }, item: { values.append(try $0.sqlValue()) })
    return values
  }

  private mutating func sqlValue() throws -> SQLValue {
    switch SqlTag(rawValue: try int()) {
    case .null: return .null
    case .integer: return .integer(Int64(try int()))
    case .largeInteger:
      let text = try string()
      guard let value = Int64(text) else { throw Mismatch(problem: "\(text) does not fit SQLite's 64 bits") }
      return .integer(value)
    case .real: return .real(try double())
    case .text: return .text(try string())
    case .blob: return .blob(try data())
    case nil: throw KoruError.malformed
    }
  }
}

extension KoruWriter {
  mutating func sqlRows(_ rows: SQLRows) throws {
    index(rows.width)
    index(rows.values.count / max(rows.width, 1))
    for value in rows.values { try sqlValue(value) }
    bool(rows.hasEnded)
  }

  mutating func sqlValue(_ value: SQLValue) throws {
    switch value {
    case .null: index(SqlTag.null.rawValue)
    case .integer(let value) where value.magnitude <= Limit.safeInteger:
      index(SqlTag.integer.rawValue)
      index(Int(value))
    case .integer(let value):
      index(SqlTag.largeInteger.rawValue)
      try string(String(value))
    case .real(let value):
      index(SqlTag.real.rawValue)
      double(value)
    case .text(let value):
      index(SqlTag.text.rawValue)
      try string(value)
    case .blob(let value):
      index(SqlTag.blob.rawValue)
      try data(value)
    }
  }
}
