import Second
import XCTest

final class SubjectTests: SecondTestCase, @unchecked Sendable {
  private typealias Readings = FlowWrapper<Reading>.Iterator

  /// An iterator that has had its first item, which must have this level.
  private func begin(_ stream: FlowWrapper<Reading>, at level: Int, line: UInt = #line) async throws -> Readings {
    let readings = stream.makeAsyncIterator()
    expect(try await readings.next()?.level, level, line: line)
    return readings
  }

  func testEndedSubjects() async throws {
    for isFailure in [false, true] {
      let sensors = try SensorsNative(engine: engine)
      let observers = try await [begin(sensors.current, at: 0), begin(sensors.parts().gauge, at: 0)]
      try sensors.set(index: 0, level: 0)
      for readings in observers { expect(try await readings.next()?.level, 0) }
      try sensors.end(index: 0, levels: [1, 2, 3], isFailure: isFailure)
      for readings in observers { expect(try await readings.next()?.level, 3) }
      for readings in observers + [sensors.current.makeAsyncIterator()] {
        if isFailure {
          expect(await message { try await readings.next() }, "The sensor broke.")
        } else {
          expect(try await readings.next(), nil)
        }
      }
    }
  }

  func testReplacedSubjects() async throws {
    let sensors = try SensorsNative(engine: engine)
    let stream = sensors.current
    let old = try await begin(stream, at: 0)
    try sensors.replace()
    let new = try await begin(stream, at: 1)
    try sensors.set(index: 0, level: 10)
    try sensors.set(index: 1, level: 11)
    expect(try await [old.next()?.level, new.next()?.level, stream.value.level], [10, 11, 11])
    try sensors.end(index: 0, levels: [], isFailure: false)
    expect(try await old.next(), nil)

    let outdoor = try await begin(SensorsNative.outdoor(engine: engine), at: -1)
    try sensors.set(index: -1, level: 5)
    expect(try await outdoor.next()?.level, 5)
  }

  func testFreshSubjects() async throws {
    let sensors = try SensorsNative(engine: engine)
    let opened = sensors.open()
    var first: Readings? = try await begin(opened, at: 1)
    let second = try await begin(opened, at: 2)
    try sensors.set(index: 1, level: 10)
    expect(try await first?.next()?.level, 10)
    first = nil
    expect(try [sensors.isObserved(index: 1), sensors.isObserved(index: 2)], [false, true])
    expect(try sensors.aborts, 1)
    try sensors.end(index: 2, levels: [], isFailure: false)
    expect(try await second.next(), nil)
    expect(try sensors.aborts, 1)

    let fresh = sensors.fresh
    let levels = try await [fresh.makeAsyncIterator().next(), fresh.makeAsyncIterator().next()].compactMap { $0?.level }
    expect(Set(levels).count, 2)
    for index in levels { try await eventually { try !sensors.isObserved(index: index) } }
    expect(await message { try await sensors.refuse().makeAsyncIterator().next() }, "There is no sensor.")
  }

  func testScopedSubjects() async throws {
    let (shift, screen) = (try ShiftNative(engine: engine), CoroutineScope())
    let observers = try await [begin(shift.reading, at: 0), begin(shift.open(), at: 0)]
    let detached = try await begin(shift.reading.inScope(screen), at: 0)
    try shift.end()
    for readings in observers + [shift.reading.makeAsyncIterator()] {
      expect(await thrown { try await readings.next() } is CancellationError, true)
    }
    expect(try shift.abortReason, "The shift is over.")
    expect(try await detached.next()?.level, 1)
    screen.cancel()
    expect(await thrown { try await detached.next() } is CancellationError, true)
  }
}
