import Probes
import XCTest

/// `indexedDB` and `node:sqlite`, in an engine's data directory.
final class DatabaseTests: FolderTestCase {
  private func engine(in directory: URL? = nil) -> Probes.KoruEngine {
    let engine = Probes.KoruEngine()
    engine.dataDirectory = directory ?? file("data")
    engine.onUncaughtError = { XCTFail("Uncaught: \($0)") }
    return engine
  }

  /// Writes so many rounds, and gives the number of the last.
  private func write(_ rounds: Int, on engine: Probes.KoruEngine) async throws -> Int {
    try await LedgerNative(engine: engine).write().prefix(rounds).reduce(0) { $1 }
  }

  /// Gives what is wrong with the ledger, or the code of the failure to read it.
  private func check(_ engine: Probes.KoruEngine, atLeast round: Int = 0) async throws -> String? {
    do { return try await LedgerNative(engine: engine).check(atLeast: round).value } catch let error as Probes.KoruError
    {
      return error.code ?? error.description
    }
  }

  func testIndexedDb() async throws {
    let engine = engine()
    defer { engine.close() }
    try await compareWithNode("indexedDb", on: engine)
    let error = await thrown { try await runProbes(group: "indexedDb", serverUrl: "", engine: .init()).value }
    XCTAssert("\(error as Any)".contains("indexedDB"), "\(error as Any)")
  }

  func testNodeSqlite() async throws {
    let results = try XCTUnwrap(ProcessInfo.processInfo.environment["KORU_PROBE_RESULTS"])
    try XCTSkipUnless(FileManager.default.fileExists(atPath: "\(results)/sqlite.txt"), "There is no Node 22.")
    let engine = engine()
    defer { engine.close() }
    try await compareWithNode("sqlite", on: engine)
  }

  func testRestartReleases() async throws {
    let engine = engine()
    defer { engine.close() }
    var last = 0
    for isStuck in [false, true, false, true] {
      // The old script is in the middle of its next round.
      last = try await write(1, on: engine)
      // An action that does not return keeps the engine's thread as a loop would.
      let (hasBegun, release) = (Log<Bool>(), DispatchSemaphore(value: 0))
      defer { release.signal() }
      engine.withoutWaiting {
        hasBegun.add(true)
        if isStuck { release.wait() }
      }
      try await eventually { !hasBegun.items.isEmpty }
      engine.restart()
      expect(try await check(engine, atLeast: last), "")
    }
    engine.restart()
    engine.dataDirectory = file("other")
    expect(try await write(1, on: engine), 1)
    expect(try await check(self.engine(), atLeast: last), "")
  }

  func testKilledWriter() async throws {
    if let role = SecondProcess.role {
      let engine = engine(in: URL(fileURLWithPath: role[0]))
      for try await round in try LedgerNative(engine: engine).write() { try SecondProcess.say("\(round)") }
    }
    var last = 0
    for kill in 0..<SecondProcess.kills {
      let writer = try SecondProcess(of: self, role: file("data").path)
      let engine = engine()
      defer { engine.close() }
      if kill == 0 {
        writer.awaitFirstWord()
        expect(try await check(engine), Probes.KoruError.dataInUseCode)
      }
      let rounds = writer.killSoon().compactMap(Int.init)
      XCTAssertGreaterThan(try XCTUnwrap(rounds.first), last)
      last = try XCTUnwrap(rounds.last)
      expect(try await check(engine, atLeast: last), "")
    }
  }

  func testOneEngineAtATimeHasAFolder() async throws {
    var first: Probes.KoruEngine? = engine()
    let (second, third) = (engine(), engine())
    defer { third.close() }
    expect(try await check(XCTUnwrap(first)), "")
    expect(try await check(second), Probes.KoruError.dataInUseCode)
    first = nil
    let last = try await write(2, on: second)
    second.close()
    expect(try await check(third, atLeast: last), "")
  }

  func testTheFolderStaysOnceAFileIsOpen() async throws {
    let (engine, reports) = (Probes.KoruEngine(), Log<String?>())
    defer { engine.close() }
    engine.onUncaughtError = { reports.add(($0 as? Probes.KoruError)?.code) }
    try Data().write(to: file("file"))
    // Not nil first, since Dexie looks for `indexedDB` only as it loads.
    for unusable in [file("file/data"), nil, URL(string: "https://example.test/data")] {
      engine.dataDirectory = unusable
      expect(try await check(engine), Probes.KoruError.dataDirectoryCode)
    }
    engine.dataDirectory = file("data")
    expect(try fileNames(), ["file"])
    expect(try await check(engine), "")
    engine.dataDirectory = file("data")
    engine.dataDirectory = file("other")
    try engine.load()
    expect(reports.items, [Probes.KoruError.dataDirectoryCode])
    expect(engine.dataDirectory?.path, file("data").path)
  }

  func testNoLinkLeadsOutOfTheFolder() async throws {
    try Data().write(to: file("outside"))
    for target in ["outside", "missing"] {
      try FileManager.default.createDirectory(at: file("to-\(target)"), withIntermediateDirectories: true)
      try FileManager.default.createSymbolicLink(at: file("to-\(target)/ledger.db"), withDestinationURL: file(target))
      expect(try await check(engine(in: file("to-\(target)"))), Probes.KoruError.dataPathCode)
    }
    expect(try fileNames(), ["outside", "to-missing", "to-outside"])
    expect(try Data(contentsOf: file("outside")), Data())
  }

  func testADamagedDatabaseIsAnErrorAndStays() async throws {
    try FileManager.default.createDirectory(at: file("data"), withIntermediateDirectories: true)
    let damage = Data(repeating: 7, count: 5000)
    try damage.write(to: file("data/ledger.db"))
    let error = await thrown { try await write(1, on: engine()) }
    expect((error as? Probes.KoruError)?.message, "file is not a database")
    expect(try Data(contentsOf: file("data/ledger.db")), damage)
  }

  func testAFullDiskLosesNoCommit() async throws {
    let (full, later) = (engine(), engine())
    defer { later.close() }
    var last = 0
    let error = await withFilesLimited(to: 300_000) {
      await thrown {
        for try await round in try LedgerNative(engine: full).write().prefix(1000) { last = round }
        return last
      }
    }
    // SQLite takes only a disk that is really full for one, and this limit for any other failure to write.
    XCTAssert("\(error as Any)".contains("disk I/O error"), "\(error as Any)")
    XCTAssertGreaterThan(last, 0)
    full.close()
    expect(try await check(later, atLeast: last), "")
  }
}
