import Second
@_exported import Shared
import XCTest

/// Each test has an engine of its own, in which nothing may go uncaught.
class SecondTestCase: XCTestCase, @unchecked Sendable {
  let engine = KoruEngine()

  override func setUp() {
    engine.onUncaughtError = { XCTFail("Uncaught: \($0)") }
  }

  override func tearDown() {
    engine.close()
  }
}

func message(of body: () async throws -> Any?) async -> String? {
  (await thrown(by: body) as? any KoruFailure)?.message
}
