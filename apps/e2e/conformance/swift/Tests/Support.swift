import Conformance
@_exported import Shared
import XCTest

// The fixtures declare types of these names.
typealias Task = _Concurrency.Task
typealias Data = Foundation.Data
typealias Job = ConformanceRuntime.Job

/// Each test has an engine of its own, in which nothing may go uncaught.
class EngineTestCase: XCTestCase, @unchecked Sendable {
  let engine = KoruEngine()
  let background = CoroutineScope(queue: .global())

  override func setUp() {
    engine.onUncaughtError = { XCTFail("Uncaught: \($0)") }
  }

  override func tearDown() {
    engine.close()
  }
}

func failure(of body: () async throws -> Any?) async -> KoruError? {
  await thrown(by: body) as? KoruError
}

func collect<Item>(_ flow: FlowWrapper<Item>) async throws -> [Item] {
  try await flow.reduce(into: []) { $0.append($1) }
}

/// Returns once the callbacks that are on their way to the main queue have run.
func mainQueueDrained() async {
  await MainActor.run {}
}
