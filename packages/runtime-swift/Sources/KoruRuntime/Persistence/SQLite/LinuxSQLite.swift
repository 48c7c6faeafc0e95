// swift-format-ignore-file
// The part of SQLite that Koru uses, under the names that it has in Apple's module SQLite3. On Linux the library is
// opened at run time, so that building needs none of its headers.

#if !canImport(Darwin)
  private let library = SystemLibrary("libsqlite3.so.0")

  /// Call this before any function below.
  func checkSQLiteIsInstalled() throws {
    // This is the newest of the functions.
    guard library.function("sqlite3_system_errno") as (@convention(c) () -> Void)? == nil else { return }
    let message = "SQLite 3.12 or later is not installed. On Debian and Ubuntu, its package is libsqlite3-0."
    throw KoruError(name: "NotSupportedError", message: message)
  }

  private func find<Function>(_ name: String) -> Function {
    guard let function: Function = library.function("sqlite3_\(name)") else { fatalError("SQLite lacks \(name).") }
    return function
  }

  typealias sqlite3_destructor_type = @convention(c) (UnsafeMutableRawPointer?) -> Void

  let SQLITE_OK: Int32 = 0
  let SQLITE_IOERR: Int32 = 10
  let SQLITE_CORRUPT: Int32 = 11
  let SQLITE_FULL: Int32 = 13
  let SQLITE_CANTOPEN: Int32 = 14
  let SQLITE_MISUSE: Int32 = 21
  let SQLITE_NOTADB: Int32 = 26
  let SQLITE_ROW: Int32 = 100
  let SQLITE_DONE: Int32 = 101
  let SQLITE_INTEGER: Int32 = 1
  let SQLITE_FLOAT: Int32 = 2
  let SQLITE_BLOB: Int32 = 4
  let SQLITE_NULL: Int32 = 5
  let SQLITE_OPEN_READONLY: Int32 = 1
  let SQLITE_OPEN_READWRITE: Int32 = 2
  let SQLITE_OPEN_CREATE: Int32 = 4
  let SQLITE_OPEN_NOMUTEX: Int32 = 0x8000

  let sqlite3_open_v2:
    @convention(c) (UnsafePointer<CChar>?, UnsafeMutablePointer<OpaquePointer?>, Int32, UnsafePointer<CChar>?) -> Int32 =
      find("open_v2")
  let sqlite3_close_v2: @convention(c) (OpaquePointer?) -> Int32 = find("close_v2")
  let sqlite3_errmsg: @convention(c) (OpaquePointer?) -> UnsafePointer<CChar>? = find("errmsg")
  let sqlite3_extended_errcode: @convention(c) (OpaquePointer?) -> Int32 = find("extended_errcode")
  let sqlite3_system_errno: @convention(c) (OpaquePointer?) -> Int32 = find("system_errno")
  let sqlite3_get_autocommit: @convention(c) (OpaquePointer?) -> Int32 = find("get_autocommit")
  let sqlite3_changes: @convention(c) (OpaquePointer?) -> Int32 = find("changes")
  let sqlite3_last_insert_rowid: @convention(c) (OpaquePointer?) -> Int64 = find("last_insert_rowid")
  let sqlite3_prepare_v2:
    @convention(c) (OpaquePointer?, UnsafePointer<CChar>?, Int32, UnsafeMutablePointer<OpaquePointer?>, UnsafeRawPointer?) -> Int32 =
      find("prepare_v2")
  let sqlite3_step: @convention(c) (OpaquePointer?) -> Int32 = find("step")
  let sqlite3_reset: @convention(c) (OpaquePointer?) -> Int32 = find("reset")
  let sqlite3_finalize: @convention(c) (OpaquePointer?) -> Int32 = find("finalize")
  let sqlite3_clear_bindings: @convention(c) (OpaquePointer?) -> Int32 = find("clear_bindings")
  let sqlite3_bind_null: @convention(c) (OpaquePointer?, Int32) -> Int32 = find("bind_null")
  let sqlite3_bind_int64: @convention(c) (OpaquePointer?, Int32, Int64) -> Int32 = find("bind_int64")
  let sqlite3_bind_double: @convention(c) (OpaquePointer?, Int32, Double) -> Int32 = find("bind_double")
  let sqlite3_bind_text:
    @convention(c) (OpaquePointer?, Int32, UnsafePointer<CChar>?, Int32, sqlite3_destructor_type?) -> Int32 =
      find("bind_text")
  let sqlite3_bind_blob:
    @convention(c) (OpaquePointer?, Int32, UnsafeRawPointer?, Int32, sqlite3_destructor_type?) -> Int32 =
      find("bind_blob")
  let sqlite3_bind_zeroblob: @convention(c) (OpaquePointer?, Int32, Int32) -> Int32 = find("bind_zeroblob")
  let sqlite3_column_count: @convention(c) (OpaquePointer?) -> Int32 = find("column_count")
  let sqlite3_column_name: @convention(c) (OpaquePointer?, Int32) -> UnsafePointer<CChar>? = find("column_name")
  let sqlite3_column_type: @convention(c) (OpaquePointer?, Int32) -> Int32 = find("column_type")
  let sqlite3_column_int64: @convention(c) (OpaquePointer?, Int32) -> Int64 = find("column_int64")
  let sqlite3_column_double: @convention(c) (OpaquePointer?, Int32) -> Double = find("column_double")
  let sqlite3_column_text: @convention(c) (OpaquePointer?, Int32) -> UnsafePointer<UInt8>? = find("column_text")
  let sqlite3_column_blob: @convention(c) (OpaquePointer?, Int32) -> UnsafeRawPointer? = find("column_blob")
  let sqlite3_column_bytes: @convention(c) (OpaquePointer?, Int32) -> Int32 = find("column_bytes")
#endif
