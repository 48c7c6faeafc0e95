/// The open database of a `KoruSQLiteStorage`.
final class ItemTable {
  /// Of the format, as `PRAGMA user_version`.
  private static let version: Int64 = 1

  /// The inode of the file.
  let identity: UInt64?
  private let path: String
  private let connection: SQLiteConnection
  private var statements: [String: SQLiteStatement] = [:]
  /// With the `data_version` at which they were read, which changes when another connection writes.
  private var knownKeys: (keys: [String], dataVersion: Int64)?

  /// Makes the table if the database is new. The caller holds the lock of the storage's place.
  init(path: String, usesLog: Bool = true) throws {
    self.path = path
    connection = try SQLiteConnection(path: path)
    identity = try FileStatus(path)?.identity
    try run("PRAGMA busy_timeout = 30000")
    let version = try number("PRAGMA user_version")
    guard version <= Self.version else {
      let message = "\(path) has the format \(version), which a later version of Koru wrote. It is left as it is."
      throw KoruError(name: "NotSupportedError", message: message)
    }
    if usesLog { try run("PRAGMA journal_mode = WAL") }
    try run("PRAGMA synchronous = NORMAL")
    guard version < Self.version else { return }
    try inTransaction {
      try run("CREATE TABLE IF NOT EXISTS items(key TEXT PRIMARY KEY, value TEXT NOT NULL)")
      try run("PRAGMA user_version = \(Self.version)")
    }
  }

  func isAtItsPath() throws -> Bool {
    try FileStatus(path)?.identity == identity
  }

  func keys() throws -> [String] {
    let dataVersion = try number("PRAGMA data_version")
    if let knownKeys, knownKeys.dataVersion == dataVersion { return knownKeys.keys }
    let keys = try texts("SELECT key FROM items ORDER BY key")
    knownKeys = (keys, dataVersion)
    return keys
  }

  func get(_ key: String) throws -> String? {
    try texts("SELECT value FROM items WHERE key = ?", key).first
  }

  /// An update comes first, since it leaves the known keys valid.
  func set(_ key: String, _ value: String) throws {
    try run("UPDATE items SET value = ? WHERE key = ?", value, key)
    guard connection.changes == 0 else { return }
    knownKeys = nil
    try run("INSERT OR REPLACE INTO items VALUES (?, ?)", key, value)
  }

  func remove(_ key: String) throws {
    try run("DELETE FROM items WHERE key = ?", key)
    if connection.changes > 0 { knownKeys = nil }
  }

  func clear() throws {
    knownKeys = nil
    try run("DELETE FROM items")
  }

  /// Adds all of the items whose keys are new, or none. They have reached the disk when this returns, so that their
  /// source can be deleted.
  func add(_ pairs: [[String]]) throws {
    knownKeys = nil
    try run("PRAGMA synchronous = FULL")
    try inTransaction { for pair in pairs { try run("INSERT OR IGNORE INTO items VALUES (?, ?)", pair[0], pair[1]) } }
    try run("PRAGMA synchronous = NORMAL")
  }

  private func inTransaction(_ body: () throws -> Void) throws {
    try run("BEGIN IMMEDIATE")
    defer { if connection.isInTransaction { try? run("ROLLBACK") } }
    try body()
    try run("COMMIT")
  }

  private func run(_ sql: String, _ values: String...) throws {
    try statement(sql).run(values.map(SQLValue.text))
  }

  private func number(_ sql: String) throws -> Int64 {
    if case .integer(let number) = try statement(sql).query().values.first { number } else { 0 }
  }

  private func texts(_ sql: String, _ values: String...) throws -> [String] {
    try statement(sql).query(values.map(SQLValue.text)).values.compactMap {
      if case .text(let text) = $0 { text } else { nil }
    }
  }

  /// A pragma may take effect as it is prepared, so those that set something are not kept.
  private func statement(_ sql: String) throws -> SQLiteStatement {
    let statement = try statements[sql] ?? SQLiteStatement(connection, sql)
    if !sql.hasPrefix("PRAGMA") || sql == "PRAGMA data_version" { statements[sql] = statement }
    return statement
  }
}
