import Styles
import XCTest

private final class Many: TellerNativeProtocol, LookupNativeProtocol, GuesserNativeProtocol, SinkNativeProtocolOfNumber,
  SinkNativeProtocolOfString
{
  func get() -> String { "teller" }
  func get(key: String) -> String { key }
  func get(hint: Double?) -> String { "guesser" }
  func put(item: Double) -> String { "number" }
  func put(item: String) -> String { "string" }
}

private struct Forwarding: GreeterNativeProtocol {
  let inner: any GreeterNativeProtocol

  func greet(name: String, mark: String) throws -> String { try inner.greet(name: name, mark: mark) }
  func greetLater(name: String) -> SuspendWrapper<String> { inner.greetLater(name: name) }
}

private struct FixedKnob: KnobNativeProtocol {
  let level = 1.0
}

private struct Stopper: AddonNativeProtocol, KoruPartial {
  let koruOmitted: Set = ["onStart"]

  func onStop() {}
}

final class ExactTests: StyleTestCase, @unchecked Sendable {
  private var exact: ExactNative { get throws { try ExactNative(engine: engine) } }

  func testOverlappingUnions() throws {
    expect(try exact.titled { $0 }, #"{lang:"en",title:"a"},{title:"a"}"#)
    expect(try exact.posts(echo: { $0 }, deeper: { $0 }), #"[{body:"b",id:"1"}]{posts:[{body:"b",id:"1"}]}"#)
  }

  func testNestedUnions() throws {
    for isWrong in [false, true] {
      XCTAssert(1...2000 ~= (try exact.readsOfNest(depth: 200, isWrong: isWrong) { _ in }))
    }
  }

  func testMutatedItems() async throws {
    let exact = try exact
    var items: [String] = []
    for try await item in exact.counted() { items.append("\(item.n) \(item.bytes[0])") }
    expect(items, ["1 1", "2 2", "3 3"])

    let before = try engine.statistics().scriptHandles
    let slow = Task {
      for try await _ in exact.ticks.buffered(4, overflow: .dropOldest) { try await Task.sleep(for: .seconds(600)) }
    }
    try await eventually { try exact.tick(count: 0) }
    try exact.tick(count: 50)
    slow.cancel()
    try await eventually { try engine.statistics().scriptHandles == before }
    withExtendedLifetime(exact) {}
  }

  func testInstancesAsJson() async throws {
    expect(try exact.price(), [["cents": 250]])
    expect(
      await message { try exact.gauge() },
      "result.gauge: expected a JSON value, got an instance of Gauge, which has level and no toJSON")
  }

  func testRecordsWithFields() async throws {
    expect(try exact.scores(), [1: 7])
    expect(try exact.labels(labels: ["id": "7"]), "7")
    expect(await message { try exact.labels(labels: ["name": "a"]) }, #"labels: expected a value for the key "id""#)
  }

  func testFlagsEnum() throws {
    expect(try bothRightsNative(engine: engine).rawValue, 3)
  }

  func testHugeStructs() throws {
    let huge = try exact.huge()
    XCTAssertLessThan(MemoryLayout.size(ofValue: huge), 4096)
    expect(try exact.leafOf(value: huge), "leaf")
  }

  func testStrictMode() throws {
    expect(try exact.writeFrozen(), "TypeError")
  }

  func testArgumentCounts() throws {
    expect(try countItemsNative(items: ["a", nil], engine: engine), 2)
    expect(try [nil, "b"].map { try countArgumentsNative(first: nil, second: $0, engine: engine) }, [1, 2])
  }

  func testOverriddenDefaults() async throws {
    let loud = try loudGreeterNative(engine: engine)
    expect(try [loud.greet(), loud.greet(name: "you"), loud.greet(mark: ".")], ["YOU!", "you!", "YOU."])
    expect(try await [loud.greetLater().value, loud.greetLater(name: "you").value], ["YOU", "you"])
    let caller: CallerNative = try LoudCallerNative(engine: engine)
    expect(
      try [caller.greet(), caller.greet(name: "you"), CallerNative(engine: engine).greet()], ["YOU", "you", "you"])
    expect(try Forwarding(inner: loud).greet(), "you.")
    expect(try inverseOfNative(engine: engine), -.infinity)
  }

  func testToStringWithDefault() throws {
    let numeral = try NumeralNative(engine: engine)
    expect(try [numeral.toString(), numeral.toString(radix: 16)], ["255", "ff"])
  }

  func testLiteralOverloads() throws {
    let sensor = try SensorNative(engine: engine)
    expect(try sensor.readText(), "four")
    expect(try [(sensor as any MeterNativeProtocol).readSize(), sensor.readSize(scale: 2)], [4, 8])
    expect(try unitOfNativeTime(engine: engine), "s")
    expect(try IndexNative(engine: engine).find(q: "q"), "q undefined")
  }

  func testListenerIdentity() throws {
    let heard = Log<Double>()
    let listener = KoruCallback { (n: Double) in heard.add(n) }
    let sensor = try SensorNative(engine: engine)
    try sensor.on(listener: listener)
    try sensor.fire(n: 1)
    try (sensor as any MeterNativeProtocol).off(fn: listener)
    try sensor.fire(n: 2)
    expect(heard.items, [1])
  }

  func testOneObjectManyInterfaces() throws {
    let (hosts, many, drain) = try (HostsNative(engine: engine), Many(), DrainNative(engine: engine))
    expect(try hosts.ask(teller: many, lookup: many, guesser: many), "teller,k,guesser,true")
    expect(try hosts.fill(numbers: many, texts: many), "number,string")
    expect(try hosts.fill(numbers: drain, texts: drain), "number,string")
  }

  func testHostProperties() async throws {
    let hosts = try HostsNative(engine: engine)
    expect(await message { try hosts.turn(knob: FixedKnob()) }?.hasPrefix("Cannot set level"), true)
    expect(try hosts.hooks(addon: Stopper()), [false, true])
  }

  func testErrorHierarchy() async throws {
    let requests = try RequestsNative(engine: engine)
    let error = await thrown { try requests.load() }
    expect(error as? ApiError, GoneError(message: "status 410", since: "May", status: 410, name: "Error"))
    XCTAssertNotEqual(error as? ApiError, GoneError(message: "status 410", since: "May", status: 1, name: "Error"))
    expect(error?.localizedDescription, "status 410")
    let deeper = await thrown { try requests.remove() }
    XCTAssert(deeper is ExpiredError && deeper is ApiError)
    expect(
      try requests.caught { throw GoneError(message: "", since: "now", status: 1) }, #"true {since:"now",status:1}"#)
  }

  func testErrorsWithFields() async throws {
    let requests = try RequestsNative(engine: engine)
    expect(try requests.rows { $0 }, "true 3")
    expect(try requests.rows { _ in RowReport(errors: [RowError(message: "", line: 9).koruError]) }, "true 9")
    let error = await thrown { try requests.throwRow() } as? KoruError
    expect((error?.typed as? RowError)?.line, 4)
  }
}
