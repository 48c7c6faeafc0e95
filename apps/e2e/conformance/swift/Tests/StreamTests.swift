import Conformance
import XCTest

final class StreamTests: EngineTestCase, @unchecked Sendable {
  func testAsyncCall() async throws {
    let things = try ThingsNative(engine: engine)
    expect(try await things.thing(succeed: true).value, Thing(count: 0))
    expect(try await things.nothing().value, nil)
    expect(await failure { try await things.thing(succeed: false).value }?.message, "oh no!")
    expect(try await things.ready.value, "ready")
  }

  func testCold() async throws {
    let things = try ThingsNative(engine: engine)
    let call = things.thing(succeed: true)
    expect(try things.calls, 0)
    _ = try await (call.value, call.value)
    expect(try things.calls, 2)
  }

  func testStreams() async throws {
    let things = try ThingsNative(engine: engine)
    expect(try await collect(things.gaps()), [Thing(count: 0), nil, Thing(count: 2)])
    expect(try await collect(things.joined()), ["a", "b"])
    expect(try await collect(things.readable()), ["a", "b"])
    expect(try await collect(things.stream(count: 1000, succeed: true).buffered(7)).map(\.count), Array(0..<1000))
  }

  func testStreamError() async throws {
    let stream = try ThingsNative(engine: engine).stream(count: 2, succeed: false)
    for flow in [stream, stream.buffered(10)] {
      var counts: [Int] = []
      let error = await failure { try await flow.reduce(()) { counts.append($1.count) } }
      expect(counts, [0, 1])
      expect(error?.message, "oops!")
    }
  }

  func testStateStream() async throws {
    let things = try ThingsNative(engine: engine)
    let iterator = things.count.makeAsyncIterator()
    expect(try await iterator.next(), 0)
    for _ in 1...5 { try things.increment() }
    expect(try await iterator.next(), 5)
    expect(try things.count.value, 5)
  }

  func testLeaveLoop() async throws {
    let things = try ThingsNative(engine: engine)
    for try await _ in things.endless() { break }
    try await eventually { try things.cleanUps == 1 }
    expect(try engine.statistics().jobs, 0)
  }

  func testBackPressure() async throws {
    for (capacity, most) in [(nil, 4), (10, 13)] as [(Int?, Int)] {
      let things = try ThingsNative(engine: engine)
      let iterator = (capacity.map { things.endless().buffered($0) } ?? things.endless()).makeAsyncIterator()
      for index in 0..<3 { expect(try await iterator.next(), index) }
      try await things.sleep(milliseconds: 20).value
      let produced = try things.produced
      XCTAssert(((capacity ?? 3)...most).contains(produced), "\(produced)")
      withExtendedLifetime(iterator) {}
    }
  }

  func testHotSource() async throws {
    func burst(_ adapt: (FlowWrapper<Int>) -> FlowWrapper<Int>) async throws -> [String] {
      let (things, log, gate) = (try ThingsNative(engine: engine), Log<String>(), DispatchQueue(label: "gate"))
      gate.suspend()
      let job = adapt(things.events).subscribe(
        scope: CoroutineScope(queue: gate), onEach: { log.add("\($0)") },
        onThrow: { log.add(($0 as? KoruError)?.name ?? "") })
      try things.burst(count: 2000)
      gate.resume()
      await job.join()
      return log.items
    }
    expect(try await burst { $0 }, (0..<2000).map(String.init))
    expect(try await burst { $0.buffered(2, overflow: .dropOldest) }, ["0", "1998", "1999"])
    expect(try await burst { $0.buffered(2, overflow: .dropNewest) }, ["0", "1", "2"])
    expect(try await burst { $0.buffered(2, overflow: .fail) }, ["0", "1", "2", "BufferOverflowError"])
  }

  func testCancelCall() async throws {
    let things = try ThingsNative(engine: engine)
    let task = Task { try await things.wait().value }
    try await eventually { try things.calls == 1 }
    task.cancel()
    let error = await thrown { try await task.value }
    XCTAssert(error is CancellationError)
    try await eventually { try things.abortReason == "AbortError" }
  }

  func testProviderScope() async throws {
    let (session, log) = (try SessionNative(engine: engine), Log<String>())
    let inProvider = session.forever().subscribe(onCancel: { log.add("provider") })
    let explicit = session.forever().subscribe(scope: background, onCancel: { log.add("explicit") })
    expect(exportedScopeProvider_sessionScopeProvider.scope.size, 1)
    try session.end()
    await inProvider.join()
    XCTAssert(inProvider.isCancelled && explicit.isActive)
    expect(try await session.ping().inScope(background).value, "pong")
    expect(log.items, ["provider"])
    explicit.cancel()
  }

  func testBusyStream() async throws {
    let (things, ticks) = (try ThingsNative(engine: engine), Log<Int>())
    let job = things.ticks().subscribe(onEach: { ticks.add($0) })
    try await eventually { !ticks.items.isEmpty }
    expect(try await things.ping().value, "pong")
    XCTAssert(job.isActive)
    job.cancel()
    expect(try engine.statistics().timers, 0)
  }

  func testScopesCancelTheirJobsAndChildren() async throws {
    let (things, log, child) = (try ThingsNative(engine: engine), Log<String>(), CoroutineScope(parent: background))
    await things.thing(succeed: false).subscribe(scope: child, onThrow: { _ in log.add("failed") }).join()
    let jobs = [
      things.wait().subscribe(scope: child, onCancel: { log.add("cancelled") }),
      child.launch { try await Task.sleep(for: .seconds(600)) },
    ]
    expect([background.size, child.size], [1, 2])
    let loop = Task { try await collect(things.events.inScope(child)) }
    try await eventually { try things.isObserved }
    background.cancel()
    for job in jobs { await job.join() }
    await things.thing(succeed: true).subscribe(scope: child, onCancel: { log.add("too late") }).join()
    let error = await thrown { try await loop.value }
    XCTAssert(error is CancellationError)
    expect(log.items, ["failed", "cancelled", "too late"])
    expect(try [child.size, things.calls], [0, 2])
  }

  func testSubscribersOwnErrorIsUncaught() async throws {
    let (things, log) = (try ThingsNative(engine: engine), Log<String>())
    engine.onUncaughtError = { log.add($0.localizedDescription) }
    await things.endless().subscribe(
      onEach: { _ in throw KoruError(message: "mine") }, onThrow: { _ in log.add("onThrow") },
      onCancel: { log.add("cancelled") }
    ).join()
    await things.thing(succeed: false).subscribe().join()
    expect(log.items, ["mine", "cancelled", "oh no!"])
  }

  func testCallbacksArriveOnTheScopesQueue() async throws {
    let (things, queue, log) = (try ThingsNative(engine: engine), DispatchQueue(label: "mine"), Log<String>())
    let scope = CoroutineScope(queue: queue)
    let onQueue: @Sendable (DispatchQueue, String) -> Void = {
      dispatchPrecondition(condition: .onQueue($0))
      log.add($1)
    }
    await things.ping().subscribe(onSuccess: { onQueue(.main, $0) }).join()
    await things.ping().subscribe(scope: scope, onSuccess: { onQueue(queue, $0) }).join()
    await things.ping().inScope(scope).subscribe(onSuccess: { onQueue(.main, $0) }).join()
    expect(log.items.count, 3)
  }
}
