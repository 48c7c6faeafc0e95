import Styles
import XCTest

final class FormTests: StyleTestCase, @unchecked Sendable {
  func testWebValues() async throws {
    let forms = try FormsNative(engine: engine)
    let search = try forms.search()
    expect(search.match, KoruRegExp(#"a\/b"#, flags: "giu"))
    expect(search.base?.absoluteString, "https://example.com/%C3%A4?q%5B%5D=a%7Cb#x")
    expect(search.headers, ["x-a": "1, 2"])
    expect(search.query?.map { "\($0.name)=\($0.value ?? "")" }, ["a=1", "a=2", "b= "])
    expect(try forms.describe(options: search), "false https://example.com/b 1, 2 a=1&a=2&b=+")
    expect(try forms.describe(options: Search(match: KoruRegExp("^a", flags: "i"))), "true   ")
    expect(
      await message { try forms.describe(options: Search(base: URL(string: "a/b"))) },
      "options.base: expected an absolute URL, got a/b")
    let invalid = await message { try forms.describe(options: Search(match: KoruRegExp("("))) }
    expect(invalid?.hasPrefix("options: expected a valid RegExp"), true)
  }

  func testTypedArrays() throws {
    let forms = try FormsNative(engine: engine)
    let numbers = Numbers(
      int8: [.min], clamped: Data([255]), int16: [.min, 1], uint16: [.max], int32: [.min], uint32: [.max],
      float32: [0.5], float64: [-0.1], int64: [.min], uint64: [.max], view: Data([9]))
    expect(try forms.numbers(numbers: numbers), numbers)
    expect(
      try forms.seen(numbers: numbers),
      "Int8Array[-128] Uint8ClampedArray[255] Int16Array[-32768,1] Uint16Array[65535] Int32Array[-2147483648] "
        + "Uint32Array[4294967295] Float32Array[0.5] Float64Array[-0.1] BigInt64Array[-9223372036854775808n] "
        + "BigUint64Array[18446744073709551615n] 9")
    for count in [0, 1, 500, 65_536, 2_500_000] {
      XCTAssertTrue(try forms.halved(samples: .init(repeating: 3, count: count)) == .init(repeating: 1.5, count: count))
    }
  }

  func testSequences() async throws {
    let forms = try FormsNative(engine: engine)
    let ids = try forms.ids(count: 1_000_000_000)
    expect(try forms.made, 0)
    expect(try ids.toArray(limit: 2), ["id0", "id1"])
    expect(try [forms.made, forms.closed], [2, 1])
    for try await id in try forms.ids(count: 9) where id == "id1" { break }
    try await eventually { try forms.closed == 2 }
    expect(try forms.made, 4)
    for count in [0, 1, 500, 65_536] { expect(try forms.ids(count: count).toArray().count, count) }

    let letters = try forms.letters()
    expect(try letters.toArray() + letters.toArray(), ["a", nil, "b", "a", nil, "b"])
    var seen: [Int] = []
    // swift-format-ignore: ReplaceForEachWithForLoop
    expect(await message { try forms.broken().forEach { seen.append($0) } }, "No more.")
    expect(seen, [1])
    expect(try forms.firstTwo(items: KoruSequence(5...)), [5, 6])
    expect(try forms.advance(items: ["a", "b"]), #"["a","b",true]"#)
  }

  func testDeferredValues() async throws {
    let forms = try FormsNative(engine: engine)
    expect(try await forms.load(rows: FlowWrapper(items: [.init(id: 1), .init(id: 2)])).value, 3)
    let loading = try forms.loading()
    expect(try await loading.ready.value, "ready")
    expect(await message { try await loading.failed.value }, "Too late.")
    expect(try await loading.ticks.reduce(0, +), 3)
    expect(try loading.level.value, 7)
    expect(try await forms.wait(options: .init(ready: SuspendWrapper { "mine" })).value, "mine!")
    expect(try await forms.wait(options: .init(ready: loading.ready)).value, "ready!")
    expect(try await forms.maybeLater { $0 + "b" }.value, "ab")
  }

  func testRecursiveAliases() throws {
    let forms = try FormsNative(engine: engine)
    let value = Json.optionalJsonByString(["a": .optionalJsonList([nil, .number(1), .boolean(true)])])
    expect(try forms.json(value: value), .optionalJsonList([value, nil]))
    expect(try forms.depth(tree: [.value([]), .value([.value([])])]), 2)
  }

  func testGenericMethods() throws {
    let forms = try FormsNative(engine: engine)
    expect(try forms.pick(rows: [.init(id: "a")], key: .id), ["a"])
    expect(try forms.size(size: "huge"), "huge")
  }

  func testHugeEnum() throws {
    expect(try [nextZoneNative(), nextZoneNative(zone: .zoneCity1998)], [.zoneCity8, .zoneCity1999])
    expect(Zone.allCases.count, 2000)
  }
}
