import Second
import XCTest

/// What the app tells its engine.
final class SurroundingsTests: SecondTestCase, @unchecked Sendable {
  func testEnvironment() throws {
    expect(engine.environment, [:])
    engine.environment = ["API_URL": "https://staging.example.test", "EMPTY": ""]
    let surroundings = try SurroundingsNative(engine: engine)
    expect(try surroundings.variable(name: "API_URL"), Array(repeating: "https://staging.example.test", count: 2))
    expect(try surroundings.variable(name: "EMPTY"), ["", ""])
    expect(try surroundings.variable(name: "PATH"), ["?", "?"])
    let languages = Locale.preferredLanguages.isEmpty ? ["en"] : Locale.preferredLanguages
    expect(try surroundings.languages(), [languages[0]] + languages)
  }

  func testConnectivity() throws {
    expect([engine.isOnline, engine.isActive], [true, true])
    engine.isOnline = false
    let surroundings = try SurroundingsNative(engine: engine)
    XCTAssertFalse(try surroundings.isOnline())
    for isOnline in [false, true, true, false, true] { engine.isOnline = isOnline }
    for isActive in [true, false, false, true] { engine.isActive = isActive }
    expect(
      try surroundings.heard(),
      ["online true", "offline false", "online true", "blur", "visibilitychange", "visibilitychange", "focus"])
  }

  func testQueriesAsInClient() async throws {
    let surroundings = try SurroundingsNative(engine: engine)
    expect(try await surroundings.pollAndRetry(), 5)
    expect(try await surroundings.observeQuery(), 1)
    for isOnline in [false, true] { engine.isOnline = isOnline }
    expect(try await surroundings.fetchedAfter(count: 1), 2)
    for isActive in [false, true] { engine.isActive = isActive }
    let fetches = try await surroundings.fetchedAfter(count: 2)
    XCTAssertGreaterThan(fetches, 2)
  }

  func testDefaultDataDirectory() throws {
    XCTAssertNil(engine.dataDirectory)
    XCTAssertFalse(try SurroundingsNative(engine: engine).hasIndexedDb())
    let directory = try XCTUnwrap(KoruEngine.shared.dataDirectory)
    let support = FileManager.default.urls(for: .applicationSupportDirectory, in: .userDomainMask)[0]
    let app = Bundle.main.bundleIdentifier ?? ProcessInfo.processInfo.processName
    expect(directory.path, "\(support.path)/\(app)/Koru/Second")
    XCTAssertTrue(try SurroundingsNative().hasIndexedDb())
    XCTAssertFalse(FileManager.default.fileExists(atPath: directory.path))
  }
}
