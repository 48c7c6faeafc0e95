import Styles
import XCTest

final class StackTests: StyleTestCase, @unchecked Sendable {
  func testCapturedStacks() async throws {
    let log = Log<String>()
    engine.onLog = { log.add($1) }
    let stacks = try StacksNative(engine: engine)
    let error = await thrown { try stacks.validate() } as? KoruError
    expect(error?.stack.contains("validate@"), true)
    try stacks.trace()
    try await eventually { !log.items.isEmpty }
    XCTAssertNotNil(log.items[0].range(of: #"^Trace: at 1\ntrace@\S*stacks\.ts:21$"#, options: .regularExpression))
  }
}
