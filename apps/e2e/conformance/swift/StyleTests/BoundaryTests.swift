import Styles
import XCTest

private func makeLoad(_ kind: LoadKind, _ size: Int) -> Load {
  switch kind {
  case .text:
    let phrase = "a \"é\" 😀\n\0"
    let (whole, rest) = size.quotientAndRemainder(dividingBy: phrase.utf16.count)
    return .string(String(repeating: phrase, count: whole) + String(repeating: "x", count: rest))
  case .bytes: return .bytes(Data((0..<size).map { UInt8($0 % 251) }))
  case .list: return .intList((0..<size).map { $0 % 7 })
  case .map: return .booleanByInt(Dictionary(uniqueKeysWithValues: (0..<size).map { ($0, $0 % 3 == 0) }))
  }
}

final class BoundaryTests: StyleTestCase, @unchecked Sendable {
  private let uncaught = Log<KoruError?>()
  private var oddities: OdditiesNative { get throws { try OdditiesNative(engine: engine) } }

  override func setUp() {
    engine.onUncaughtError = { [uncaught] in uncaught.add($0 as? KoruError) }
    engine.onLog = { _, _ in }
  }

  func testOddFailures() async throws {
    let oddities = try oddities
    for index in try 0..<oddities.count {
      let messages = [
        await message { try oddities.throwNow(index: index) },
        await message { try await oddities.reject(index: index).value },
        await message { try await oddities.failStream(index: index).contains(-1) },
        await message { try oddities.give(index: index) },
      ]
      XCTAssertFalse(messages.contains(nil), "\(index)")
      try oddities.scatter(index: index)
      try await eventually { uncaught.items.count == 4 * (index + 1) }
    }
    expect(await message { try await oddities.reject(index: 0).value }, "1" + String(repeating: "0", count: 30))
  }

  func testUnhandledRejections() async throws {
    try oddities.rejectUnheard()
    try await eventually { uncaught.items.count == 2 }
    expect(
      uncaught.items.map { [$0?.name, $0?.code, $0?.cause?.message] },
      [["RangeError", "A", "why"], ["RangeError", "B", "why"]])
    expect(try oddities.promiseFacts(), [true, true, true])
  }

  func testLargeCallbacks() throws {
    expect(try oddities.churn(times: 300, text: { $0 }, bytes: { $0 }), 600 << 20)
  }

  func testSizeSweep() async throws {
    for kind in LoadKind.allCases {
      // The entries of a map take about ten million characters.
      for size in [0, 1, 499, 500, 65_536, kind == .map ? 700_000 : 10_000_000] {
        let freight = try FreightNative(kind: kind, size: size, engine: engine)
        let failed = try await failedWays(freight, makeLoad(kind, size))
        XCTAssertEqual(failed, [], "\(kind) of \(size)")
      }
    }
  }

  private func failedWays(_ freight: FreightNative, _ load: Load) async throws -> [String] {
    var ways = [
      "result": try freight.result() == load,
      "argument": try freight.isArgument(load: load),
      "item": try await freight.items().first { _ in true } == load,
      "item of the host": try await freight.isItem(source: FlowWrapper(items: [load])).value,
      "callback": try freight.comesBack { $0 },
      "error": (await thrown { try freight.fail() } as? LoadError)?.load == load,
      "error of the host": try freight.isThrown { throw LoadError(message: "", load: load) },
    ]
    let server = try XCTUnwrap(ProcessInfo.processInfo.environment["KORU_PROBE_SERVER"])
    switch load {
    case .string(let text):
      ways["lone text"] = try freight.sameText(text: text) == text
      fallthrough
    case .bytes: ways["body"] = try await freight.isMirrored(server: server).value
    case .intList, .booleanByInt: break
    }
    return ways.filter { !$0.value }.keys.sorted()
  }

  func testManyBlobs() throws {
    let buffers = (0..<70_000).map { Data(repeating: UInt8($0 % 256), count: $0 % 3) }
    XCTAssert(try manyBuffersNative(buffers: buffers, engine: engine) == buffers.map { [UInt8($0.count)] + $0 })
  }

  func testAlteredMessages() throws {
    engine.httpClient = nil
    let labels = Log<String>()
    XCTAssert(1_500...6_000 ~= (try fuzzHostNative(count: 6_000, take: { labels.add($0.label) }, engine: engine)))
    XCTAssert(labels.items.contains("a\n\"é"))
    expect(try countItemsNative(items: ["a"], engine: engine), 1)
  }
}
