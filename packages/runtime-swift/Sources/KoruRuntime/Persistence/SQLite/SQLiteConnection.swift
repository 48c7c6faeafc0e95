#if canImport(Darwin)
  import SQLite3
#endif

/// A failure of SQLite, with its own message.
struct SQLiteError: Error {
  /// The extended result code.
  let code: Int32
  let message: String
  /// The `errno` behind a failure to open, read or write a file.
  var systemNumber: Int32 = 0

  var isDamage: Bool { [SQLITE_CORRUPT, SQLITE_NOTADB].contains(code & 0xff) }

  var isFullDisk: Bool {
    code == SQLITE_FULL
      || [SQLITE_IOERR, SQLITE_CANTOPEN].contains(code & 0xff) && FileError.meansFullDisk(systemNumber)
  }

  static func misuse(_ message: String) -> SQLiteError { SQLiteError(code: SQLITE_MISUSE, message: message) }
}

/// A database, for one thread at a time. It closes once this and its statements are freed.
final class SQLiteConnection {
  /// What follows a database's path in the names of its files.
  static let fileSuffixes = ["", "-wal", "-shm", "-journal"]

  let handle: OpaquePointer?

  init(path: String, isReadOnly: Bool = false) throws {
    #if !canImport(Darwin)
      try checkSQLiteIsInstalled()
    #endif
    var handle: OpaquePointer?
    let access = isReadOnly ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE
    let result = sqlite3_open_v2(path, &handle, access | SQLITE_OPEN_NOMUTEX, nil)
    // Also after a failure, since the handle holds the message and must be closed.
    self.handle = handle
    try check(result)
  }

  deinit {
    _ = sqlite3_close_v2(handle)
  }

  var isInTransaction: Bool { sqlite3_get_autocommit(handle) == 0 }
  var changes: Int64 { Int64(sqlite3_changes(handle)) }
  var lastInsertedRow: Int64 { sqlite3_last_insert_rowid(handle) }

  /// What the last call has failed with.
  var failure: SQLiteError {
    SQLiteError(
      code: sqlite3_extended_errcode(handle), message: sqlite3_errmsg(handle).map { String(cString: $0) } ?? "",
      systemNumber: sqlite3_system_errno(handle))
  }

  func check(_ result: Int32) throws {
    guard result == SQLITE_OK else { throw failure }
  }
}
