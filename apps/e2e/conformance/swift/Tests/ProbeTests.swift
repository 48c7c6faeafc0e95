import Conformance
import Probes
import XCTest

func compareWithNode(_ group: String, at address: String? = nil, on engine: Probes.KoruEngine = .shared) async throws {
  let environment = ProcessInfo.processInfo.environment
  let (server, folder) = try (
    XCTUnwrap(address ?? environment["KORU_PROBE_SERVER"]), XCTUnwrap(environment["KORU_PROBE_RESULTS"])
  )
  let expected = try String(contentsOfFile: "\(folder)/\(group).txt", encoding: .utf8).split(separator: "\n")
  let actual = try await runProbes(group: group, serverUrl: server, engine: engine).value.split(separator: "\n")
  expect(actual.count, expected.count)
  for (actual, expected) in zip(actual, expected) { expect(actual, expected) }
}

/// The second package.
final class ProbeTests: XCTestCase {
  func testWebGlobals() async throws {
    try await compareWithNode("globals")
  }

  func testFetch() async throws {
    try await compareWithNode("fetch")
  }

  func testRealPackages() async throws {
    try await compareWithNode("packages")
  }

  func testWebRuntime() async throws {
    try await compareWithNode("webRuntime")
  }

  func testNodeModules() async throws {
    try await compareWithNode("nodeModules")
  }

  func testCryptography() async throws {
    try await compareWithNode("cryptography")
  }

  func testLiveData() async throws {
    try await compareWithNode("liveData")
  }

  func testIntl() async throws {
    try await compareWithNode("intl")
  }

  func testLanguage() async throws {
    try await compareWithNode("language")
  }

  func testAppPackages() async throws {
    try await compareWithNode("appPackages")
  }

  func testWebClasses() async throws {
    try await compareWithNode("webClasses")
  }

  func testBuiltIns() async throws {
    try await compareWithNode("builtIns")
  }

  /// A JIT brings a collector that works on timers. This group makes enough garbage to start those.
  func testWithTheJIT() async throws {
    guard SecondProcess.role != nil else {
      return expect(try SecondProcess(of: self, role: "prober", usesJIT: true).finish(), ["done"])
    }
    try await compareWithNode("wire", at: ProcessInfo.processInfo.environment["KORU_NETWORK_SERVER"])
    try SecondProcess.say("done")
  }

  func testZodTypes() throws {
    let bookings = try BookingsNative()
    let json =
      #"{"guest":{"name":" Ann ","email":"ann@example.com"},"nights":2,"room":"double","payment":{"method":"card","last4":"4242"}}"#
    let booking = try bookings.parse(json: json)
    expect(
      booking,
      Booking(
        guest: .init(name: "Ann", email: "ann@example.com"), nights: 2, room: .double, payment: .card(last4: "4242")))
    expect(try bookings.departure(booking: booking, year: 2024, month: 2, day: 28), "2024-03-01")
  }

  func testRandomValues() throws {
    let samples = try randomSamples()
    XCTAssertGreaterThan(samples.count, 100)
    for (index, sample) in samples.enumerated() { expect(try checkSample(index: index, sample: sample), "") }
  }

  func testTwoPackages() throws {
    expect(try AccountNative(name: "a", engine: Conformance.KoruEngine()).name, "a")
    XCTAssertThrowsError(try BookingsNative(engine: Probes.KoruEngine()).parse(json: "{}")) {
      expect(($0 as? Probes.KoruError)?.name, "ZodError")
    }
  }
}
