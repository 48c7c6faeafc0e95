import Foundation

private typealias Pointer = OpaquePointer?
private typealias Text = UnsafePointer<CChar>?
private typealias Output = UnsafeMutablePointer<Pointer>

/// Does what the module's `insert` does, with SQLite's C functions. Gives the number of rows that it has inserted.
func insertNatively(_ count: Int, into path: String) -> Int {
  let library = dlopen("libsqlite3.so.0", RTLD_NOW) ?? dlopen("libsqlite3.dylib", RTLD_NOW)
  func find<Function>(_ name: String) -> Function {
    unsafeBitCast(dlsym(library, "sqlite3_\(name)"), to: Function.self)
  }
  let open: @convention(c) (Text, Output) -> Int32 = find("open")
  let execute: @convention(c) (Pointer, Text, Pointer, Pointer, Pointer) -> Int32 = find("exec")
  let prepare: @convention(c) (Pointer, Text, Int32, Output, Pointer) -> Int32 = find("prepare_v2")
  let bindInteger: @convention(c) (Pointer, Int32, Int) -> Int32 = find("bind_int64")
  let bindText: @convention(c) (Pointer, Int32, Text, Int32, Int) -> Int32 = find("bind_text")
  let bindReal: @convention(c) (Pointer, Int32, Double) -> Int32 = find("bind_double")
  typealias Call = @convention(c) (Pointer) -> Int32
  let (step, reset, changes): (Call, Call, Call) = (find("step"), find("reset"), find("changes"))
  let (finalize, close): (Call, Call) = (find("finalize"), find("close"))

  var (database, statement): (Pointer, Pointer) = (nil, nil)
  _ = open(path, &database)
  let start = "DROP TABLE IF EXISTS people; CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT, score REAL); BEGIN"
  _ = execute(database, start, nil, nil, nil)
  _ = prepare(database, "INSERT INTO people VALUES (?, ?, ?)", -1, &statement, nil)
  var inserted = 0
  for id in 0..<count {
    _ = bindInteger(statement, 1, id)
    // The first -1 says that the text ends in a zero, and the second that SQLite must copy it.
    _ = bindText(statement, 2, "Person \(id)", -1, -1)
    _ = bindReal(statement, 3, Double(id) / 2)
    _ = step(statement)
    inserted += Int(changes(database))
    _ = reset(statement)
  }
  let isCommitted = execute(database, "COMMIT", nil, nil, nil) == 0
  _ = finalize(statement)
  _ = close(database)
  return isCommitted ? inserted : 0
}
