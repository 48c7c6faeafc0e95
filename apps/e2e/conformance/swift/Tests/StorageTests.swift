import Conformance
import Probes
import XCTest

private typealias Storage = any Probes.KoruStorage

/// A storage as an app wrote it before `clear` existed.
private final class OwnStorage: Probes.KoruStorage {
  private let inner = Probes.KoruMemoryStorage()

  func keys() throws -> [String] { try inner.keys() }
  func get(_ key: String) throws -> String? { try inner.get(key) }
  func set(_ key: String, _ value: String) throws { try inner.set(key, value) }
  func remove(_ key: String) throws { try inner.remove(key) }
}

/// Makes a file too large to be replaced at each change.
let largeText = String(repeating: "x", count: 300_000)

func items(of storage: any Probes.KoruStorage) throws -> [String: String] {
  try Dictionary(uniqueKeysWithValues: storage.keys().map { try ($0, storage.get($0) ?? "missing") })
}

/// Has an engine use the storage, and gives the codes of what it reports meanwhile.
func reports(using storage: any Probes.KoruStorage) throws -> [String?] {
  let (engine, reports) = (Probes.KoruEngine(), Log<String?>())
  defer { engine.close() }
  engine.onUncaughtError = { reports.add(($0 as? Probes.KoruError)?.code) }
  engine.storage = storage
  expect(try DeviceNative(engine: engine).addToCart(item: "tea"), ["tea"])
  try storage.remove("cart")
  return reports.items
}

/// What every storage must do.
final class StorageTests: FolderTestCase {
  private func open(_ name: String, in folder: URL? = nil) -> Storage {
    let url = (folder ?? self.folder).appendingPathComponent(name)
    return name.hasSuffix(".json") ? Probes.KoruFileStorage(url: url) : Probes.KoruSQLiteStorage(url: url)
  }

  func testEveryStorageKeepsExactTextsAndClears() throws {
    for storage in [open("a/items.json"), open("b/items.db"), Probes.KoruMemoryStorage(), OwnStorage()] {
      // Swift takes the last two for equal.
      let texts = ["", "1", "1.0", "a\0b", "a\0c", "a\nb", "e\u{301}", "é"]
      for text in texts.reversed() { try storage.set(text, text) }
      expect(try storage.keys().map { Array($0.utf8) }, texts.map { Array($0.utf8) })
      expect(try texts.map { try storage.get($0).map { Array($0.utf8) } }, texts.map { Array($0.utf8) })
      try storage.remove("1")
      expect(try storage.keys().count, texts.count - 1)
      try storage.clear()
      expect(try items(of: storage), [:])

      let engine = Probes.KoruEngine()
      engine.storage = storage
      expect(try DeviceNative(engine: engine).lostTexts(), [])
      engine.close()
    }
  }

  func testUnchangedKeysAreNotListedAgain() throws {
    for storage in [open("items.json"), open("items.db"), Probes.KoruMemoryStorage()] {
      try storage.set("a", "1")
      let first = try storage.keys()
      try storage.set("a", "2")
      let address = { (keys: [String]) in keys.withUnsafeBufferPointer { UInt(bitPattern: $0.baseAddress) } }
      expect(try address(storage.keys()), address(first))
      try storage.set("b", "3")
      expect([first, try storage.keys()], [["a"], ["a", "b"]])
    }
  }

  func testTwoStoragesOnOneFileLoseNothing() throws {
    for (name, start) in [("small.json", ""), ("large.json", largeText), ("items.db", "")] {
      let storages = [open(name), open(name)]
      try storages[0].set("start", start)
      expect(try storages[1].keys(), ["start"])
      DispatchQueue.concurrentPerform(iterations: 2) { side in
        do { for number in 0..<20 { try storages[side].set("\(side) \(number)", "") } } catch { XCTFail("\(error)") }
      }
      expect(try (storages + [open(name)]).map { try $0.keys().count }, [41, 41, 41])
      try storages[0].clear()
      expect(try storages[1].keys(), [])
    }
  }

  func testTwoLibrariesOnOneFileLoseNothing() throws {
    let (ours, theirs) = (open("items.json"), Conformance.KoruFileStorage(url: file("items.json")))
    for value in ["1", "2", largeText, "3"] {
      try ours.set("ours", value)
      try theirs.set("theirs", value)
      expect(try [ours.get("theirs"), theirs.get("ours")], [value, value])
    }
  }

  func testFullDiskKeepsTheOldItems() async throws {
    for (name, start) in [("small.json", ""), ("large.json", largeText), ("items.db", "")] {
      let storage = open(name)
      try storage.set("start", start)
      try storage.set("key", "old")
      let before = try fileNames()
      let error = await withFilesLimited(to: 100_000) { await thrown { try storage.set("key", largeText) } }
      expect((error as? Probes.KoruError)?.name, "QuotaExceededError")
      expect(try fileNames(), before)
      expect(try [storage.get("key"), open(name).get("key")], ["old", "old"])
      try storage.set("key", "new")
      expect(try items(of: open(name)), ["start": start, "key": "new"])
    }
    let large = open("large.json")
    try await withFilesLimited(to: 0) { try large.clear() }
    expect(try [large.keys(), open("large.json").keys()], [[], []])
  }

  func testStoragesSurviveKills() throws {
    let names = ["small.json", "large.json", "items.db"]
    // Large values make the journal outgrow its file often.
    let value = { (number: Int, name: String) in "\(number) " + largeText.prefix(name == "large.json" ? 30_000 : 10) }
    if let role = SecondProcess.role {
      let storages = names.map { open($0, in: URL(fileURLWithPath: role[0])) }
      for number in try XCTUnwrap(Int(role[1]))... {
        for (name, storage) in zip(names, storages) { try storage.set("number", value(number, name)) }
        try SecondProcess.say("\(number)")
      }
    }
    try open("large.json").set("start", largeText)
    var last = 0
    for _ in 0..<SecondProcess.kills {
      let said = try SecondProcess(of: self, role: folder.path, "\(last + 2)").killSoon()
      last = try XCTUnwrap(said.last.flatMap(Int.init))
      for name in names {
        XCTAssert(try [value(last, name), value(last + 1, name)].contains(open(name).get("number")), name)
      }
    }
    expect(try open("large.json").get("start"), largeText)
    expect(try fileNames().filter { $0.contains("damaged") }, [])
  }
}
