import Foundation

#if canImport(Darwin)
  import SQLite3
#endif

/// One prepared statement, which is finalized when this is freed.
final class SQLiteStatement {
  let connection: SQLiteConnection
  /// Nil for a text that has only white space and comments.
  private let handle: OpaquePointer?
  /// Whether a query is under way. A step at any other time would run the statement again.
  private var isOpen = false

  init(_ connection: SQLiteConnection, _ sql: String) throws {
    var handle: OpaquePointer?
    try connection.check(sqlite3_prepare_v2(connection.handle, sql, -1, &handle, nil))
    self.connection = connection
    self.handle = handle
  }

  deinit {
    _ = sqlite3_finalize(handle)
  }

  var columnNames: [String] {
    (0..<sqlite3_column_count(handle)).map { sqlite3_column_name(handle, $0).map { String(cString: $0) } ?? "" }
  }

  /// Steps to the end, and ignores any rows.
  func run(_ values: [SQLValue] = []) throws {
    try start(values)
    while try step() {}
  }

  /// Gives the first `most` rows, or all of them for 0. If the query stays open, `more` gives the others.
  func query(_ values: [SQLValue] = [], most: Int = 0, staysOpen: Bool = false) throws -> SQLRows {
    try start(values)
    let rows = try more(most: most)
    if !staysOpen { try reset() }
    return rows
  }

  func more(most: Int) throws -> SQLRows {
    var rows = SQLRows()
    var count = 0
    while most <= 0 || count < most, try step() {
      // Only now, since a step prepares the statement again if the schema has changed.
      if count == 0 { rows.width = Int(sqlite3_column_count(handle)) }
      for column in 0..<rows.width { rows.values.append(value(at: Int32(column))) }
      count += 1
      // A value takes two slots of a message.
      guard rows.values.count < Limit.slots / 2 else {
        try reset()
        throw Mismatch.tooMany
      }
    }
    rows.hasEnded = !isOpen
    return rows
  }

  /// Ends a query. That can fail, since it commits what a statement with `RETURNING` has written.
  func reset() throws {
    guard isOpen else { return }
    isOpen = false
    try connection.check(sqlite3_reset(handle))
  }

  private func start(_ values: [SQLValue]) throws {
    guard handle != nil else { return }
    try reset()
    _ = sqlite3_clear_bindings(handle)
    for (index, value) in values.enumerated() { try connection.check(bind(value, at: Int32(index + 1))) }
    isOpen = true
  }

  /// Whether there is a further row.
  private func step() throws -> Bool {
    guard isOpen else { return false }
    let result = sqlite3_step(handle)
    if result == SQLITE_ROW { return true }
    let failure = result == SQLITE_DONE ? nil : connection.failure
    isOpen = false
    _ = sqlite3_reset(handle)
    if let failure { throw failure }
    return false
  }

  private func bind(_ value: SQLValue, at index: Int32) -> Int32 {
    // This is `SQLITE_TRANSIENT`, which makes SQLite copy the bytes. Swift cannot import that macro.
    let copy = unsafeBitCast(-1, to: sqlite3_destructor_type.self)
    switch value {
    case .null: return sqlite3_bind_null(handle, index)
    case .integer(let value): return sqlite3_bind_int64(handle, index, value)
    case .real(let value): return sqlite3_bind_double(handle, index, value)
    case .text(let value): return sqlite3_bind_text(handle, index, value, Int32(clamping: value.utf8.count), copy)
    // Empty data may have no address, which SQLite would take for null.
    case .blob(let value) where value.isEmpty: return sqlite3_bind_zeroblob(handle, index, 0)
    case .blob(let value):
      return value.withUnsafeBytes { sqlite3_bind_blob(handle, index, $0.baseAddress, Int32(clamping: $0.count), copy) }
    }
  }

  private func value(at column: Int32) -> SQLValue {
    switch sqlite3_column_type(handle, column) {
    case SQLITE_INTEGER: return .integer(sqlite3_column_int64(handle, column))
    case SQLITE_FLOAT: return .real(sqlite3_column_double(handle, column))
    case SQLITE_NULL: return .null
    case SQLITE_BLOB:
      guard let bytes = sqlite3_column_blob(handle, column) else { return .blob(Data()) }
      return .blob(Data(bytes: bytes, count: Int(sqlite3_column_bytes(handle, column))))
    default:
      let start = sqlite3_column_text(handle, column)
      let bytes = UnsafeBufferPointer(start: start, count: Int(sqlite3_column_bytes(handle, column)))
      return .text(String(decoding: bytes, as: UTF8.self))
    }
  }
}
