import Styles
import XCTest

final class ListTests: StyleTestCase, @unchecked Sendable {
  func testLongLists() throws {
    let rack = try RackNative(engine: engine)
    for count in [0, 1, 31, 32, 33, 500] {
      let made = try rack.rows(count: count)
      XCTAssertEqual(
        [made.first.bitPattern, made.last.bitPattern], [(-0.0).bitPattern, (-Double.infinity).bitPattern])
      XCTAssertEqual(made.rows.count, count)
      XCTAssertTrue(try rack.isAsMade(rows: made.rows), "\(count)")
    }
    XCTAssertThrowsError(try rack.spoiled()) {
      XCTAssertEqual(($0 as? KoruError)?.message.prefix(37), "result[20].children[35].place.street:")
    }
  }
}
