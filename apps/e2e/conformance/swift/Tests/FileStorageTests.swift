import Probes
import XCTest

/// The files of `KoruFileStorage`.
final class FileStorageTests: FolderTestCase {
  private var storage: Probes.KoruFileStorage { Probes.KoruFileStorage(url: file("items")) }

  private func text(of name: String) throws -> String { try String(contentsOf: file(name), encoding: .utf8) }
  private func write(_ text: String, to name: String) throws { try Data(text.utf8).write(to: file(name)) }

  func testReadingMakesNoFile() throws {
    expect(try Probes.KoruFileStorage(url: file("new/items")).keys(), [])
    expect(try fileNames(), [])
  }

  func testSmallFileIsReplacedWhole() throws {
    try write(#"[["a","1"]]"#, to: "items")
    try storage.set("a", "2")
    expect(try text(of: "items"), #"[["a","2"]]"#)
    expect(try fileNames(), ["items", "items.lock"])
  }

  func testLargeFileGetsAJournal() throws {
    let storage = storage
    try storage.set("large", largeText)
    let before = try text(of: "items")
    try storage.set("a", "1\n")
    try storage.remove("b")
    expect(try text(of: "items"), before)
    expect(try text(of: "items.journal"), "[\"koru-storage-journal\",1,300014]\n[\"a\",\"1\\n\"]\n[\"b\"]\n")

    try storage.set("a", largeText + "more")
    expect(try fileNames(), ["items", "items.lock"])
    expect(try items(of: self.storage), ["large": largeText, "a": largeText + "more"])
    for key in ["a", "large"] { try storage.remove(key) }
    expect(try [text(of: "items")] + fileNames(), ["[]", "items", "items.lock"])
    try storage.set("large", largeText)
    try storage.clear()
    expect(try [text(of: "items")] + fileNames(), ["[]", "items", "items.lock"])
  }

  func testTornLineOfAJournalIsIgnored() throws {
    try write(#"[["a","1"]]"#, to: "items")
    try write(
      "[\"koru-storage-journal\",1,11]\n[]\n[\"b\",\"2\"]\n[\"c\",\"a long value that is to", to: "items.journal")
    expect(try items(of: storage), ["b": "2"])
    expect(try reports(using: storage), [])
    expect(try items(of: storage), ["b": "2"])
  }

  func testJournalOfAnotherFileIsNeverApplied() throws {
    try write("[\"koru-storage-journal\",1,11]\n[\"stale\",\"\"]\n", to: "items.journal")
    expect(try items(of: storage), [:])
    try write("[]", to: "items")
    expect(try items(of: storage), [:])
    // This gives the file the very length that the journal names.
    try storage.set("a", "1")
    expect(try items(of: storage), ["a": "1"])
  }

  func testJournalOfALaterVersionIsRefused() throws {
    try write("[]", to: "items")
    try write("[\"koru-storage-journal\",2,2]\n", to: "items.journal")
    XCTAssertThrowsError(try storage.set("a", "1")) { expect(($0 as? Probes.KoruError)?.name, "NotSupportedError") }
    expect(try text(of: "items.journal"), "[\"koru-storage-journal\",2,2]\n")
  }

  func testDamagedJournalKeepsWhatCameBefore() throws {
    let journal = "[\"koru-storage-journal\",1,11]\n[\"b\",\"2\"]\n\0\0\0\n[\"c\",\"3\"]\n"
    try write(#"[["a","1"]]"#, to: "items")
    try write(journal, to: "items.journal")
    expect(try reports(using: storage), [Probes.KoruError.storageDamagedCode])
    expect(try items(of: storage), ["a": "1", "b": "2"])
    expect(try text(of: "items.journal.damaged"), journal)
  }

  func testNoDamagedFileIsOverwritten() throws {
    for damage in ["[[", #"[["a"]]"#] {
      try write(damage, to: "items")
      let storage = storage
      // The app's own call finds the damage, and the next engine tells of it.
      try storage.clear()
      expect(try reports(using: storage), [Probes.KoruError.storageDamagedCode])
    }
    expect(try [text(of: "items.damaged"), text(of: "items.damaged-2")], ["[[", #"[["a"]]"#])
  }
}
