import Conformance
import XCTest

#if canImport(Combine)
  import Combine
#elseif canImport(ConformanceOpenCombine)
  import ConformanceOpenCombine
  import OpenCombine
#endif
#if canImport(ConformanceRxSwift)
  import ConformanceRxSwift
  import RxSwift
#endif

typealias Cancel = () -> Void

extension Log<String> {
  func add(item: some Any) {
    add("\(item)")
  }

  func add(ending error: (any Error)?) {
    add(error.map { $0 is CancellationError ? "cancelled" : "error: \($0.localizedDescription)" } ?? "completed")
  }
}

/// The same scenes for each way to consume a wrapper: here with callbacks, and in the subclasses with the others.
class AdapterTests: EngineTestCase, @unchecked Sendable {
  func observe<Value>(_ call: SuspendWrapper<Value>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    call.subscribe(
      scope: scope,
      onSuccess: {
        log.add(item: $0)
        log.add(ending: nil)
      }, onThrow: { log.add(ending: $0) }, onCancel: { log.add(ending: CancellationError()) }
    ).cancel
  }

  func observe<Item>(_ flow: FlowWrapper<Item>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    flow.subscribe(
      scope: scope, onEach: { log.add(item: $0) }, onComplete: { log.add(ending: nil) },
      onThrow: { log.add(ending: $0) },
      onCancel: { log.add(ending: CancellationError()) }
    ).cancel
  }

  private func check(_ expected: [String], line: UInt = #line, _ start: (ThingsNative, Log<String>) throws -> Cancel)
    async throws
  {
    let log = Log<String>()
    let cancel = try start(ThingsNative(engine: engine), log)
    try await eventually(line: line) { log.items.count >= expected.count }
    cancel()
    await mainQueueDrained()
    expect(log.items, expected, line: line)
  }

  func testGivesAValue() async throws {
    try await check(["Thing(count: 0)", "completed"]) { observe($0.thing(succeed: true), in: MainScope(), $1) }
  }

  func testGivesNil() async throws {
    try await check(["nil", "completed"]) { observe($0.nothing(), in: MainScope(), $1) }
  }

  func testGivesAnError() async throws {
    try await check(["error: oh no!"]) { observe($0.thing(succeed: false), in: MainScope(), $1) }
  }

  func testGivesAStream() async throws {
    try await check(["Thing(count: 0)", "Thing(count: 1)", "completed"]) {
      observe($0.stream(count: 2, succeed: true), in: MainScope(), $1)
    }
  }

  func testGivesAStreamsError() async throws {
    try await check(["Thing(count: 0)", "error: oops!"]) {
      observe($0.stream(count: 1, succeed: false), in: MainScope(), $1)
    }
  }

  func testWorksFromABackgroundThread() async throws {
    try await check(["a", "b", "completed"]) { things, log in
      nonisolated(unsafe) var cancel: Cancel?
      let started = DispatchSemaphore(value: 0)
      Thread.detachNewThread { [self] in
        cancel = observe(things.joined(), in: background, log)
        started.signal()
      }
      started.wait()
      return try XCTUnwrap(cancel)
    }
  }

  func testCancelsInFlight() async throws {
    let (things, calls, items) = (try ThingsNative(engine: engine), Log<String>(), Log<String>())
    let cancels = [observe(things.wait(), in: background, calls), observe(things.endless(), in: background, items)]
    try await eventually { try things.calls == 1 && items.items.count > 2 }
    for cancel in cancels { cancel() }
    try await eventually { try things.abortReason == "AbortError" && things.cleanUps == 1 }
    expect(calls.items.filter { $0 != "cancelled" }, [])
    expect(try engine.statistics().jobs, 0)
  }

  func testEndsWhenItsScopeIsCancelled() async throws {
    try await check(["cancelled", "cancelled"]) { things, log in
      let cancels = [observe(things.wait(), in: background, log), observe(things.events, in: background, log)]
      background.cancel()
      return { for cancel in cancels { cancel() } }
    }
  }
}

final class AsyncAdapterTests: AdapterTests, @unchecked Sendable {
  private func run(_ log: Log<String>, _ body: @escaping @Sendable () async throws -> Void) -> Cancel {
    Task { log.add(ending: await thrown { try await body() }) }.cancel
  }

  override func observe<Value>(_ call: SuspendWrapper<Value>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    run(log) { log.add(item: try await call.inScope(scope).value) }
  }

  override func observe<Item>(_ flow: FlowWrapper<Item>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    run(log) { for try await item in flow.inScope(scope) { log.add(item: item) } }
  }

  // On Linux, XCTest finds a class only if it has a test of its own.
  func testCancelledTaskMakesNoCall() async throws {
    let things = try ThingsNative(engine: engine)
    let task = Task {
      withUnsafeCurrentTask { $0?.cancel() }
      return [await thrown { try await things.wait().value }, await thrown { try await collect(things.endless()) }]
    }
    expect(await task.value.map { $0 is CancellationError }, [true, true])
    expect(try [things.calls, things.produced], [0, 0])
  }
}

/// Takes 500 items at the pace at which `request` is called, three at a time.
private func checkSlowSubscriber(_ things: ThingsNative, _ items: Log<Int>, request: (Int) -> Void) async throws {
  var demanded = 0
  while demanded < 500 {
    let count = min(3, 500 - demanded)
    request(count)
    demanded += count
    try await eventually { items.items.count >= demanded }
    XCTAssertLessThanOrEqual(try things.produced, demanded + 1)
    expect(items.items, Array(0..<demanded))
  }
}

/// All the logic of the Combine and RxSwift adapters, which needs neither module.
final class SubscriptionAdapterTests: AdapterTests, @unchecked Sendable {
  private func record<Item>(into log: Log<String>) -> (KoruEvent<Item>) -> Int {
    { event in
      switch event {
      case .next(let item): log.add(item: item)
      case .completed: log.add(ending: nil)
      case .failed(let error): log.add(ending: error)
      }
      return 1
    }
  }

  override func observe<Value>(_ call: SuspendWrapper<Value>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    let subscription = KoruSubscription()
    subscription.start(call, scope: scope, receive: record(into: log))
    subscription.request(1)
    return subscription.cancel
  }

  override func observe<Item>(_ flow: FlowWrapper<Item>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
    let subscription = KoruSubscription()
    subscription.request(1)
    subscription.start(flow, scope: scope, receive: record(into: log))
    return subscription.cancel
  }

  func testCallWaitsForDemand() throws {
    let (things, subscription) = (try ThingsNative(engine: engine), KoruSubscription())
    subscription.start(things.wait(), scope: nil) { _ in 0 }
    expect(try things.calls, 0)
    subscription.request(1)
    expect(try things.calls, 1)
    subscription.cancel()
  }

  func testHonoursDemand() async throws {
    let (things, subscription, items) = (try ThingsNative(engine: engine), KoruSubscription(), Log<Int>())
    subscription.start(things.endless(), scope: background) { event in
      if case .next(let item) = event { items.add(item) }
      return 0
    }
    try await checkSlowSubscriber(things, items, request: subscription.request)
    subscription.cancel()
  }
}

#if canImport(Combine) || canImport(ConformanceOpenCombine)
  final class CombineAdapterTests: AdapterTests, @unchecked Sendable {
    private func record(_ publisher: AnyPublisher<some Any, any Error>, _ log: Log<String>) -> Cancel {
      publisher.sink {
        if case .failure(let error) = $0 { log.add(ending: error) } else { log.add(ending: nil) }
      } receiveValue: {
        log.add(item: $0)
      }.cancel
    }

    override func observe<Value>(_ call: SuspendWrapper<Value>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel
    {
      record(call.asPublisher(scope: scope), log)
    }

    override func observe<Item>(_ flow: FlowWrapper<Item>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
      record(flow.asPublisher(scope: scope), log)
    }

    func testHonoursDemand() async throws {
      let (things, items) = (try ThingsNative(engine: engine), Log<Int>())
      var subscription: (any Subscription)?
      let subscriber = AnySubscriber<Int, any Error> {
        subscription = $0
      } receiveValue: {
        items.add($0)
        return .none
      }
      createPublisher(wrapper: things.endless()).subscribe(subscriber)
      try await checkSlowSubscriber(things, items) { subscription?.request(.max($0)) }
      subscription?.cancel()
    }
  }
#endif

#if canImport(ConformanceRxSwift)
  final class RxAdapterTests: AdapterTests, @unchecked Sendable {
    private func record(_ observable: Observable<some Any>, _ log: Log<String>) -> Cancel {
      observable.subscribe(
        onNext: { log.add(item: $0) }, onError: { log.add(ending: $0) }, onCompleted: { log.add(ending: nil) }
      ).dispose
    }

    override func observe<Value>(_ call: SuspendWrapper<Value>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel
    {
      record(call.asSingle(scope: scope).asObservable(), log)
    }

    override func observe<Item>(_ flow: FlowWrapper<Item>, in scope: CoroutineScope, _ log: Log<String>) -> Cancel {
      record(flow.asObservable(scope: scope), log)
    }

    func testEachSubscriptionCallsAgain() async throws {
      let things = try ThingsNative(engine: engine)
      let single = createSingle(wrapper: things.thing(succeed: false)).retry(3)
      expect(await failure { try await single.value }?.message, "oh no!")
      expect(try things.calls, 3)
    }
  }
#endif
