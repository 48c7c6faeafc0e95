import Styles
import XCTest

final class EqualPartTests: StyleTestCase, @unchecked Sendable {
  func testEqualParts() throws {
    let basket = try BasketNative(engine: engine)
    try basket.put(item: "a")
    let before = try basket.stateFlow.value
    try basket.countTo(count: 2)
    let after = try basket.stateFlow.value
    expect([before.count, after.count], [1, 2])
    XCTAssertTrue(sharesStorage(before.items, after.items))
  }
}
