import Second
import XCTest

/// Short by default. `npm run endurance` sets the length, and memory is then checked too.
private let fullLength = ProcessInfo.processInfo.environment["KORU_ENDURANCE"].flatMap(Int.init)

final class RandomChangeTests: SecondTestCase, @unchecked Sendable {
  func testRandomChanges() async throws {
    let (seeds, changes) = fullLength.map { ($0 / 250, 250) } ?? (24, 30)
    let (reports, failures) = (Tally(), Tally())
    engine.onUncaughtError = { (($0 as? KoruError)?.code == "KORU_CHANGED_IN_PLACE" ? reports : failures).add() }
    let before = try engine.statistics()
    var hiddenChanges = 0
    var samples: [Double] = []
    for seed in 0..<seeds {
      hiddenChanges += try follow(seed: seed, changes: changes)
      samples += residentMemory().map { [$0] } ?? []
    }
    try await eventually { reports.count >= hiddenChanges && failures.count > 0 }
    expect(reports.count, hiddenChanges)
    XCTAssertGreaterThan(hiddenChanges, 0)
    try await eventually { try engine.statistics() == before }
    if let fullLength { checkGrowth("\(fullLength) changes of a state", samples) }
  }

  /// Gives the number of changes that `checksStates` should have reported.
  private func follow(seed: Int, changes: Int) throws -> Int {
    // The check would mend a wrong patch, so most seeds run without it.
    engine.checksStates = seed % 3 == 2
    let wilderness = try WildernessNative(seed: seed, hidesChanges: engine.checksStates, engine: engine)
    let states = seed.isMultiple(of: 2) ? wilderness.stateFlow : wilderness.subject
    for index in 0...changes {
      if index > 0 { try wilderness.change() }
      try wilderness.compare(copy: states.value, fresh: try? wilderness.getState(), isOrdered: false)
    }
    return try wilderness.hiddenChanges
  }
}

/// A count that any thread may add to. A `Log` would grow, and so spoil the check of memory.
private final class Tally: @unchecked Sendable {
  private let lock = NSLock()
  private var storage = 0

  var count: Int { lock.withLock { storage } }

  func add() {
    lock.withLock { storage += 1 }
  }
}
