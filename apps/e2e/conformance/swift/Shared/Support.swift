import XCTest

/// A list that any thread may add to.
public final class Log<Item: Sendable>: @unchecked Sendable {
  private let lock = NSLock()
  private var storage: [Item] = []

  public init() {}

  public var items: [Item] { lock.withLock { storage } }

  public func add(_ item: Item) {
    lock.withLock { storage.append(item) }
  }
}

/// `XCTAssertEqual` for values that had to be awaited.
public func expect<Value: Equatable>(
  _ actual: Value, _ expected: Value, file: StaticString = #filePath, line: UInt = #line
) {
  XCTAssertEqual(actual, expected, file: file, line: line)
}

public func eventually(file: StaticString = #filePath, line: UInt = #line, _ condition: () throws -> Bool) async throws
{
  let deadline = Foundation.Date() + 30
  while try !condition() {
    guard Foundation.Date() < deadline else { return XCTFail("The condition never held.", file: file, line: line) }
    try await _Concurrency.Task.sleep(for: .milliseconds(2))
  }
}

public func thrown(by body: () async throws -> Any?) async -> (any Error)? {
  do {
    _ = try await body()
    return nil
  } catch {
    return error
  }
}
