import Conformance
import XCTest

final class TypeTests: EngineTestCase, @unchecked Sendable {
  private lazy var values = Swift.Result { try ValuesNative(engine: engine) }

  /// Sends the value there and back, and compares what TypeScript saw.
  private func cross<Value: Equatable>(
    _ value: Value, _ method: (ValuesNative) -> (Value) throws -> Value, seen: String? = nil, line: UInt = #line
  ) throws {
    XCTAssertEqual(try method(values.get())(value), value, line: line)
    if let seen { XCTAssertEqual(try values.get().seen, seen, line: line) }
  }

  func testScalars() throws {
    let scalars = Scalars(
      text: "a", flag: true, real: 0.1, whole: -7, big: .min, when: Date(timeIntervalSince1970: 1_700_000_000.123))
    try cross(
      scalars, ValuesNative.scalars,
      seen: #"{big:-9223372036854775808n,flag:true,real:0.1,text:"a",when:2023-11-14T22:13:20.123Z,whole:-7}"#)
    try cross(9_007_199_254_740_991, ValuesNative.whole, seen: "9007199254740991")
  }

  func testText() throws {
    let texts = [
      "", "a\0b", "\"\\/\u{8}\u{c}\n\r\t\u{1f}", "é e\u{301} 👩‍👩‍👧 \u{2028}", "\u{feff}mark", "'); throw 1; //", "\\ud800",
    ]
    for text in texts { expect(Array(try values.get().text(value: text).utf8), Array(text.utf8)) }
    expect(try values.get().texts(value: texts + texts).map { Array($0.utf8) }, (texts + texts).map { Array($0.utf8) })
  }

  func testExactNumbers() throws {
    try cross(9_007_199_254_740_993, ValuesNative.big, seen: "9007199254740993n")
    for (number, seen) in [(Double.nan, "NaN"), (.infinity, "Infinity"), (-.infinity, "-Infinity"), (-0.0, "-0")] {
      expect(try values.get().real(value: number).description, number.description)
      expect(try values.get().seen, seen)
    }
    var seed: UInt64 = 1
    let random = (0..<2000).flatMap { index in
      seed = seed &* 6_364_136_223_846_793_005 &+ 1_442_695_040_888_963_407
      return [Double(bitPattern: seed), Double(seed >> 20) / pow(10, Double(index % 16))]
    }
    let numbers =
      [.nan, .infinity, -.infinity, -0.0, 0, 1e21, 0x1p62, .leastNonzeroMagnitude, .greatestFiniteMagnitude] + random
    expect(try values.get().reals(value: numbers).map(\.description), numbers.map(\.description))
  }

  func testBytes() throws {
    try cross(Data([0, 1, 255]), ValuesNative.bytes, seen: "Uint8Array[0,1,255]")
    try cross(Data([0, 1, 255]).dropFirst(), ValuesNative.buffer, seen: "ArrayBuffer[1,255]")
    try cross(Data(), ValuesNative.bytes, seen: "Uint8Array[]")
    expect(try values.get().middle(value: Data([1, 2, 3, 4])), Data([2, 3]))
  }

  func testCollections() throws {
    let collections = Collections(
      list: ["b", "a"], unique: [1, 2], byId: [7: "x"], byName: ["pi": 3.14], byLevel: .init(_10: "top"))
    try cross(
      collections, ValuesNative.collections,
      seen: #"{byId:Map[[7,"x"]],byLevel:{10:"top"},byName:{pi:3.14},list:["b","a"],unique:Set[1,2]}"#)
  }

  func testProtoKey() throws {
    try cross(
      ["__proto__": "a", "constructor": "b"], ValuesNative.dictionary, seen: #"{__proto__:"a",constructor:"b"}"#)
    try cross(["__proto__": ["polluted": true]], ValuesNative.json, seen: "{__proto__:{polluted:true}}")
  }

  func testOptionals() throws {
    try cross(Nils(), ValuesNative.nils, seen: "{orNull:null}")
    try cross(Nils(orNull: "", orUndefined: "b", either: "c", absent: "d"), ValuesNative.nils)
  }

  func testRecursiveStruct() throws {
    let leaf = Reply(text: "leaf", children: [])
    var reply = Reply(text: "root", parent: Reply(text: "up", parent: leaf, children: []), children: [leaf, leaf])
    try cross(reply, ValuesNative.reply)
    let copy = reply
    reply.parent?.text = "changed"
    expect(copy.parent?.text, "up")
  }

  func testGenericStruct() throws {
    let money = Money(cents: 5, currency: "EUR")
    try cross(Page(items: [money], first: money, next: Page(items: [])), ValuesNative.page)
  }

  func testDataClass() throws {
    expect(try values.get().format(value: Money(cents: 250, currency: "EUR")), "2.5 EUR")
  }

  func testTuplesAndUnnamedTypes() throws {
    try cross(Point(x: 1, y: 2), ValuesNative.point, seen: "[1,2]")
    try cross(Point(x: 1, y: 2, label: "a"), ValuesNative.point, seen: #"[1,2,"a"]"#)
    expect(try values.get().size(value: ValuesSizeValue(width: 2, height: 3)), ValuesSizeResult(area: 6))
  }

  func testEnums() throws {
    try cross(.veryHigh, ValuesNative.level, seen: "10")
    expect(Mode.allCases, [._4k, .lowRes, .lowRes2, .empty])
    for (mode, seen) in zip(Mode.allCases, ["4k", "low-res", "low_res", ""]) {
      try cross(mode, ValuesNative.mode, seen: "\"\(seen)\"")
    }
  }

  func testTaggedUnion() throws {
    try cross(.sms(), ValuesNative.channel, seen: #"{via:"sms"}"#)
    try cross(.mail(note: "hi"), ValuesNative.channel, seen: #"{note:"hi",via:"mail"}"#)
    try cross(
      .add(left: .number(value: 1), right: .add(left: .number(value: 2), right: .number(value: 3))),
      ValuesNative.expression)
  }

  func testUntaggedUnion() throws {
    let cases: [Loose] = [
      .string("1"), .number(1), .stringList(["1"]), .date(Date(timeIntervalSince1970: 1)),
      .item(Item(sku: "a", price: 1)),
    ]
    for loose in cases { try cross(loose, ValuesNative.loose) }
    try cross(.money(Money(cents: 1, currency: "EUR")), ValuesNative.loose, seen: #"Money{cents:1,currency:"EUR"}"#)
  }

  func testDerivedTypes() throws {
    let derived = Derived(
      both: .init(sku: "a", price: 1, stock: 2), picked: .init(price: 3), partial: PartialItem(sku: "b"))
    try cross(
      derived, ValuesNative.derived, seen: #"{both:{price:1,sku:"a",stock:2},partial:{sku:"b"},picked:{price:3}}"#)
  }

  func testJson() throws {
    let json: KoruJSON = ["a": [1, "two", true, .null], "b": [:]]
    try cross(json, ValuesNative.json, seen: #"{a:[1,"two",true,null],b:{}}"#)
    expect(json["a"]?[1], "two")
    expect(try JSONDecoder().decode(KoruJSON.self, from: JSONEncoder().encode(json)), json)
  }

  func testBulk() throws {
    try cross((0..<10_000).map { Item(sku: "sku \($0)", price: Double($0) / 100) }, ValuesNative.items)
  }
}

final class WrongValueTests: EngineTestCase, @unchecked Sendable {
  private func expectMismatch(_ message: String, line: UInt = #line, _ body: (WrongValuesNative) async throws -> Any)
    async
  {
    let error = await failure { try await body(WrongValuesNative(engine: engine)) }
    XCTAssertEqual(error?.code, KoruError.valueCode, line: line)
    XCTAssert(error?.message.contains(message) == true, "\(error as Any)", line: line)
  }

  func testWrongResult() async {
    await expectMismatch("result.items[3].price: expected number, got undefined") { try $0.missingPrice() }
    await expectMismatch("result.items[3].price: expected number, got undefined") {
      try await $0.missingPriceLater().value
    }
    await expectMismatch(#"item: expected number, got "two""#) { try await collect($0.oneThenText()) }
    await expectMismatch(#"result: expected Mode, got "8k""#) { try $0.unknownMode() }
    await expectMismatch("result.run[0]: expected a JSON value, got function") { try $0.functionAsJson() }
    await expectMismatch("result[1]: expected Unicode text") { try $0.loneSurrogate() }
  }

  func testInexactNumbers() async {
    await expectMismatch("result.count: expected a safe integer, got 1.5") { try $0.fraction() }
    await expectMismatch("result.id: expected a 64-bit bigint, got 1180591620717411303424n") { try $0.huge() }
    await expectMismatch("value.items[0].cents: expected a safe integer") { _ in
      try ValuesNative(engine: engine).page(value: Page(items: [Money(cents: 1 << 53, currency: "")]))
    }
  }

  func testCyclicData() async {
    await expectMismatch("a cyclic value cannot cross") { try $0.cycle() }
  }

  private func nested(_ depth: Int) -> KoruJSON {
    (0..<depth).reduce(0) { inner, _ in [inner] }
  }

  func testNestingLimit() async throws {
    expect(try WrongValuesNative(engine: engine).nested(depth: 400), nested(400))
    expect(try ValuesNative(engine: engine).json(value: nested(400)), nested(400))
    await expectMismatch("nested more than 500 levels") { try $0.nested(depth: 100_000) }
    await expectMismatch("nested more than 500 levels") { _ in try ValuesNative(engine: engine).json(value: nested(600))
    }
  }

  func testSmallStackTakesDeepValues() async throws {
    let (values, value, errors) = (try ValuesNative(engine: engine), nested(499), Log<String>())
    let thread = Thread {
      do { try values.json(value: value) } catch { errors.add("\(error)") }
    }
    thread.stackSize = 192 << 10
    thread.start()
    try await eventually { thread.isFinished }
    expect(errors.items, [])
  }

  func testMessagesOnEitherSideOfTheDirectForm() throws {
    let values = try ValuesNative(engine: engine)
    let kinds: [KoruJSON] = ["a\"\\", true, 0.25, "", false, -7, 1e-7, 123_456.7891, "\u{0}\u{1f}é"]
    for count in 0...kinds.count {
      for items in [kinds.prefix(count), kinds.suffix(count)] {
        expect(try values.json(value: .array(Array(items))), .array(Array(items)))
      }
    }
    // Each of these takes six times its room.
    let escapes = KoruJSON.array(kinds + [.string(String(repeating: "\u{1}", count: 70_000) + "\\")])
    expect(try values.json(value: escapes), escapes)
  }

  func testPayloadLimit() async throws {
    await expectMismatch("more than 16777216 values") { try $0.tooManyValues() }
    await expectMismatch("more than 256 MiB") { try $0.tooManyBytes() }
    await expectMismatch("value: more than 256 MiB") { _ in
      try ValuesNative(engine: engine).bytes(value: Data(count: 257 << 20))
    }
    expect(try addNative(a: 1, b: 2, engine: engine), 3)
  }
}
