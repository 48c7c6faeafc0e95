import Probes
import XCTest

/// The files of `KoruSQLiteStorage`.
final class SQLiteStorageTests: FolderTestCase {
  private var storage: Probes.KoruSQLiteStorage { Probes.KoruSQLiteStorage(url: file("items")) }
  private let formerItems = ["large": largeText, "token": "a\0b"]

  /// Leaves a file and its journal.
  private func writeFormer(_ name: String) throws {
    for key in formerItems.keys.sorted() {
      try Probes.KoruFileStorage(url: file(name)).set(key, formerItems[key] ?? "")
    }
  }

  private func overwrite(_ name: String, at offset: Int, with bytes: [UInt8]) throws -> Data {
    var data = try Data(contentsOf: file(name))
    data.replaceSubrange(offset..<offset + bytes.count, with: bytes)
    try data.write(to: file(name))
    return data
  }

  func testAFileIsTakenOverOnce() throws {
    try writeFormer("former")
    let open = { Probes.KoruSQLiteStorage(url: self.file("items"), takingOver: self.file("former")) }
    expect(try items(of: open()), formerItems)
    try open().remove("token")
    expect(try open().keys(), ["large"])
    expect(try fileNames(), ["former.lock", "items", "items.lock"])
  }

  func testAFileIsTakenOverInPlace() throws {
    for former in [nil, file("items")] {
      try writeFormer("items")
      expect(try items(of: Probes.KoruSQLiteStorage(url: file("items"), takingOver: former)), formerItems)
      expect(try fileNames(), ["items", "items.lock"])
      XCTAssertThrowsError(try Probes.KoruFileStorage(url: file("items")).clear()) {
        XCTAssert("\($0)".contains("Open it with KoruSQLiteStorage"))
      }
      expect(try items(of: storage), formerItems)
      try FileManager.default.removeItem(at: file("items"))
    }
    try Data("[]".utf8).write(to: file("items"))
    expect(try reports(using: storage), [])
  }

  func testAnInterruptedTakeOverLosesNothing() async throws {
    for (former, database) in [("former", "items"), ("same", "same")] {
      try writeFormer(former)
      let storage = Probes.KoruSQLiteStorage(url: file(database), takingOver: file(former))
      let error = await withFilesLimited(to: 100_000) { await thrown { try storage.keys() } }
      expect((error as? Probes.KoruError)?.name, "QuotaExceededError")
      expect(try items(of: Probes.KoruFileStorage(url: file(former))), formerItems)
      expect(try items(of: storage), formerItems)
    }
  }

  func testALaterFormatIsRefused() throws {
    try storage.set("a", "1")
    // SQLite's header has the `user_version` in the four bytes from 60 on.
    expect(try Array(Data(contentsOf: file("items"))[60..<64]), [0, 0, 0, 1])
    let later = try overwrite("items", at: 63, with: [2])
    XCTAssertThrowsError(try storage.clear()) { expect(($0 as? Probes.KoruError)?.name, "NotSupportedError") }
    expect(try Data(contentsOf: file("items")), later)
  }

  func testADamagedDatabaseIsSetAside() throws {
    // In the name of the format, the size of a page, the schema, and the index of the keys.
    for offset in [0, 16, 100, 8192] {
      let name = "items-\(offset)"
      try Probes.KoruSQLiteStorage(url: file(name)).set("a", "1")
      let storage = Probes.KoruSQLiteStorage(url: file(name))
      let damaged = try overwrite(name, at: offset, with: Array(repeating: 7, count: 8))
      expect(try reports(using: storage), [Probes.KoruError.storageDamagedCode])
      expect(try Data(contentsOf: file("\(name).damaged")), damaged)
      expect(try items(of: storage), [:])
    }
  }
}
