import Conformance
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

/// A list that any thread may add to.
final class Log<Item: Sendable>: @unchecked Sendable {
  private let lock = NSLock()
  private var storage: [Item] = []

  var items: [Item] { lock.withLock { storage } }

  func add(_ item: Item) {
    lock.withLock { storage.append(item) }
  }
}

/// `XCTAssertEqual` for values that had to be awaited.
func expect<Value: Equatable>(_ actual: Value, _ expected: Value, file: StaticString = #filePath, line: UInt = #line) {
  XCTAssertEqual(actual, expected, file: file, line: line)
}

func eventually(file: StaticString = #filePath, line: UInt = #line, _ condition: () throws -> Bool) async throws {
  let deadline = Date() + 30
  while try !condition() {
    guard Date() < deadline else { return XCTFail("The condition never held.", file: file, line: line) }
    try await Task.sleep(for: .milliseconds(2))
  }
}

func thrown(by body: () async throws -> Any?) async -> (any Error)? {
  do {
    _ = try await body()
    return nil
  } catch {
    return error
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
