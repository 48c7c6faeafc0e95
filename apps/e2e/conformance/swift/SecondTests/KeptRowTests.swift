import Second
import XCTest

final class KeptRowTests: SecondTestCase, @unchecked Sendable {
  func testKeptRows() throws {
    // The check reads every row.
    engine.checksStates = false
    for size in [0, 1, 500, 65_536] {
      let theatre = try TheatreNative(size: size, engine: engine)
      let stores = try [theatre.zustand, theatre.redux, theatre.inPlace].map(\.stateFlow) + [theatre.subject]
      let snapshots = try theatre.xstate.stateFlow
      func read() throws -> [Seating] { try stores.map { try $0.value } + [snapshots.value.context] }
      func after(_ change: SeatChange, check: (_ before: [Seat], _ after: [Seat]) -> Void) throws {
        let states = try read()
        _ = try theatre.takeReads()
        try theatre.change(change: change)
        for (before, after) in zip(states, try read()) {
          XCTAssertTrue(sharesStorage(before.balcony, after.balcony))
          XCTAssertTrue(
            zip(before.stalls.reversed(), after.stalls.reversed()).allSatisfy { sharesStorage($0.extras, $1.extras) })
          check(before.stalls, after.stalls)
        }
        XCTAssertEqual(try theatre.takeReads(), 0, "\(change) at \(size)")
      }

      if size > 0 {
        try after(.book) { before, after in
          expect(before.indices.filter { before[$0] != after[$0] }, [size / 2])
          expect(after[size / 2].guest, "Ann")
          expect(after.count, size)
        }
      }
      try after(.add) { before, after in
        expect(after.first?.id, size)
        XCTAssertTrue(after.dropFirst().elementsEqual(before))
      }
    }
  }

  func testHiddenChange() async throws {
    XCTAssertTrue(engine.checksStates, "It is on in a debug build.")
    let reports = Log<any Error>()
    engine.onUncaughtError = { reports.add($0) }
    let theatre = try TheatreNative(size: 3, engine: engine)
    let states = try theatre.zustand.stateFlow
    expect(try states.value.balcony[1].guest, "")
    try theatre.hideGuest()
    expect(try states.value.balcony[1].guest, "Stowaway")
    try await eventually { !reports.items.isEmpty }
    let error = try XCTUnwrap(reports.items.first as? KoruError)
    expect(error.code, "KORU_CHANGED_IN_PLACE")
    XCTAssertTrue(error.message.contains("balcony[1].guest"), error.message)
  }
}
