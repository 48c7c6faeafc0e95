/// The databases of `indexedDB` and `node:sqlite`, on the system's SQLite.
final class SQLiteService: Service {
  /// Nil once closed. The lock lets another thread close the databases of a script that spins.
  private let databases = Locked<Databases?>(Databases())

  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    do {
      guard let answer = try databases.withLock({ try $0?.perform(operation, &reader) }) else { throw KoruError.closed }
      return answer
    } catch let error as SQLiteError {
      throw KoruError(name: "SQLiteError", message: error.message, code: String(error.code))
    }
  }

  func close() {
    databases.withLock { $0.take()?.close() }
  }
}

/// What one script has open.
private final class Databases {
  private var directory: DataDirectory?
  private var databases: [Int: SQLiteConnection] = [:]
  private var statements: [Int: SQLiteStatement] = [:]
  private var lastNumber = 0

  /// In this order, since the next script may start as soon as the directory is free.
  func close() {
    statements = [:]
    databases = [:]
    directory = nil
  }

  func perform(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    switch operation {
    case "run":
      let statement = try statement(reader.int())
      try statement.run(reader.sqlValues())
      let (changes, row) = (statement.connection.changes, statement.connection.lastInsertedRow)
      return KoruAnswer(writing: { writer in
        try writer.sqlValue(.integer(changes))
        try writer.sqlValue(.integer(row))
      })
    case "query":
      let statement = try statement(reader.int())
      let (most, staysOpen, wantsNames) = try (reader.int(), reader.bool(), reader.bool())
      let rows = try statement.query(reader.sqlValues(), most: most, staysOpen: staysOpen)
      let names = wantsNames ? statement.columnNames : nil
      return KoruAnswer(writing: { writer in
        if let names { try writer.writeItems(names) { try $0.string($1) } }
        try writer.sqlRows(rows)
      })
    case "more":
      let rows = try statement(reader.int()).more(most: reader.int())
      return KoruAnswer(writing: { try $0.sqlRows(rows) })
    case "open":
      let (path, isReadOnly) = try (reader.string(), reader.bool())
      let directory = path.isEmpty ? nil : try directory(of: reader.session)
      let file = try isReadOnly ? directory?.resolve(path) : directory?.prepare(path)
      return add(try SQLiteConnection(path: file ?? ":memory:", isReadOnly: isReadOnly), to: &databases)
    case "prepare": return add(try SQLiteStatement(database(reader.int()), reader.string()), to: &statements)
    case "columns": return .value(try statement(reader.int()).columnNames, KoruCodecs.array(KoruCodecs.string))
    case "inTransaction": return .value(try database(reader.int()).isInTransaction, KoruCodecs.bool)
    case "list":
      return .value(try directory(of: reader.session).list(reader.string()), KoruCodecs.array(KoruCodecs.string))
    case "close":
      let closed = databases.removeValue(forKey: try reader.int())
      statements = statements.filter { $0.value.connection !== closed }
    case "reset": try statements[reader.int()]?.reset()
    case "finalize": statements[try reader.int()] = nil
    case "remove": try directory(of: reader.session).removeDatabase(reader.string())
    default: throw KoruError.malformed
    }
    return .value((), KoruCodecs.void)
  }

  private func add<Item>(_ item: Item, to table: inout [Int: Item]) -> KoruAnswer {
    lastNumber += 1
    table[lastNumber] = item
    return .value(lastNumber, KoruCodecs.int)
  }

  private func directory(of session: Session) throws -> DataDirectory {
    let claimed = try directory ?? DataDirectory.claim(for: session)
    directory = claimed
    return claimed
  }

  private func database(_ number: Int) throws -> SQLiteConnection {
    guard let database = databases[number] else { throw SQLiteError.misuse("The database is closed.") }
    return database
  }

  private func statement(_ number: Int) throws -> SQLiteStatement {
    guard let statement = statements[number] else { throw SQLiteError.misuse("The statement is finalized.") }
    return statement
  }
}
