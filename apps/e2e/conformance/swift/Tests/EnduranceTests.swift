import Conformance
import XCTest

/// Short by default. `npm run endurance` sets the length, and memory is then checked too.
private let fullLength = ProcessInfo.processInfo.environment["KORU_ENDURANCE"].flatMap(Int.init)

private struct SeededGenerator: RandomNumberGenerator {
  var state: UInt64

  mutating func next() -> UInt64 {
    state = state &* 6_364_136_223_846_793_005 &+ 1_442_695_040_888_963_407
    return state ^ (state >> 29)
  }
}

final class EnduranceTests: EngineTestCase, @unchecked Sendable {
  private static let (threads, batch) = (4, 250)

  func testSubscriptionsEndExactlyOnce() async throws {
    let total = fullLength ?? 4000
    let things = try ThingsNative(engine: engine)
    let before = try engine.statistics()
    var samples: [Double] = []
    for round in 0..<total / (Self.threads * Self.batch) {
      try await withThrowingTaskGroup(of: Void.self) { group in
        for thread in 0..<Self.threads {
          // Now and then, one thread has an engine of its own, and closes it in mid-flight.
          let closes = thread == 0 && round % 20 == 1
          group.addTask {
            let target = closes ? try ThingsNative(engine: KoruEngine()) : things
            await Self.runBatch(on: target, closing: closes, seed: UInt64(round * Self.threads + thread))
          }
        }
        try await group.waitForAll()
      }
      samples += residentMemory().map { [$0] } ?? []
    }
    try await eventually { try engine.statistics() == before }
    withExtendedLifetime(things) {}
    if fullLength != nil { checkGrowth("\(total) subscriptions", samples) }
  }

  private static func runBatch(on things: ThingsNative, closing: Bool, seed: UInt64) async {
    var random = SeededGenerator(state: seed)
    let (parent, endings) = (CoroutineScope(queue: .global()), Log<Int>())
    var scope = CoroutineScope(parent: parent)
    var jobs: [Job] = []
    for index in 0..<batch {
      let ended: @Sendable () -> Void = { endings.add(index) }
      func call(_ wrapper: SuspendWrapper<some Any>) -> Job {
        wrapper.subscribe(scope: scope, onSuccess: { _ in ended() }, onThrow: { _ in ended() }, onCancel: ended)
      }
      func watch(_ wrapper: FlowWrapper<some Any>) -> Job {
        wrapper.subscribe(scope: scope, onComplete: ended, onThrow: { _ in ended() }, onCancel: ended)
      }
      switch Int.random(in: 0..<6, using: &random) {
      case 0: jobs.append(call(things.ping()))
      case 1: jobs.append(call(things.wait()))
      case 2: jobs.append(call(things.thing(succeed: false)))
      case 3: jobs.append(watch(things.stream(count: 2, succeed: Bool.random(using: &random))))
      case 4: jobs.append(watch(things.offspring()))
      default: jobs.append(watch(things.count))
      }
      switch Int.random(in: 0..<40, using: &random) {
      case 0:
        scope.cancel()
        scope = CoroutineScope(parent: parent)
      case 1...4: await things.ping().subscribe(scope: parent, onThrow: { _ in }).join()
      case 5...20: jobs.randomElement(using: &random)?.cancel()
      default: break
      }
      if closing, index == batch / 2 { things.koruEngine.close() }
    }
    parent.cancel()
    for job in jobs { await job.join() }
    expect(endings.items.sorted(), Array(0..<batch))
  }

  func testSlowConsumerNeedsBoundedMemory() async throws {
    let (total, things) = (fullLength ?? 5000, try ThingsNative(engine: engine))
    var samples: [Double] = []
    var expected = 0
    for try await item in things.endless().buffered(64).prefix(total) {
      guard item == expected else { return XCTFail("Got \(item) in place of \(expected).") }
      expected += 1
      guard expected.isMultiple(of: 1000) else { continue }
      try await Task.sleep(for: .milliseconds(2))
      XCTAssertLessThanOrEqual(try things.produced, expected + 64)
      samples += residentMemory().map { [$0] } ?? []
    }
    expect(expected, total)
    if fullLength != nil { checkGrowth("\(total) items to a slow consumer", samples) }
  }
}
