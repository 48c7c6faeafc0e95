import Observation
import Styles
import StylesTesting
import XCTest

final class ScreenTests: StyleTestCase, @unchecked Sendable {
  func testZustandStore() async throws {
    let den = try DenStoreNative.shared(engine: engine)
    let states = den.stateFlow.makeAsyncIterator()
    let first = try await states.next()
    expect(first?.bears, [])
    try first?.touch()
    let second = _Concurrency.Task { try await states.next() }
    try await _Concurrency.Task.sleep(for: .milliseconds(20))
    try first?.touch()
    try first?.add("a")
    expect(try await second.value?.bears, [Bear(id: "a", weight: 1)])
    for size in [0, 1, 500, 65_536] {
      try den.stateFlow.value.fill(Double(size))
      expect(try den.stateFlow.value.bears.count, size)
    }
  }

  func testReduxStore() async throws {
    let store = try ReduxStoreNative.shared(engine: engine)
    let totals = Log<Double>()
    let job = store.stateFlow.subscribe(scope: CoroutineScope(queue: .global()), onEach: { totals.add($0.tally.total) })
    defer { job.cancel() }
    try await eventually { totals.items == [0] }
    try store.dispatch(action: ["type": "unknown"], extraArgs: [])
    try addToTallyNative(amount: 2, engine: engine)
    expect(try store.stateFlow.value, try store.getState())
    try await eventually { totals.items == [0, 2] }
  }

  func testActorStore() async throws {
    let lamp = try LampActorNative.shared(engine: engine)
    expect(try lamp.stateFlow.value.value, .off)
    try lamp.send(event: .toggle)
    let snapshot = try lamp.stateFlow.value
    expect(snapshot.context.switches, 1)
    expect(try [snapshot.matches(.on), snapshot.matches(.off), snapshot.can(.smash)], [true, false, true])
    var values: [LampActorStateValue] = []
    for try await state in lamp.stateFlow {
      values.append(state.value)
      if state.value == .on { try lamp.send(event: .smash) }
    }
    expect(values, [.on, .broken])
  }

  func testReachedStores() throws {
    let preferences = try PreferencesNative(engine: engine)
    let (theme, volume) = try (preferences.theme, preferences.volume)
    expect(try theme.stateFlow.value, .light)
    expect(try volume.stateFlow.value, 5)
    try theme.set(newValue: .dark)
    try volume.setValue(7)
    expect(try theme.stateFlow.value, .dark)
    expect(try volume.stateFlow.value, 7)
  }

  func testStateAfterCalls() async throws {
    let (basket, gauge) = try (BasketNative(engine: engine), GaugeNative(engine: engine))
    expect(try [basket.stateFlow.value.count, gauge.stateFlow.value], [0, 0])
    try basket.put(item: "a")
    expect(try basket.stateFlow.value.items, ["a"])
    try await basket.putLater(item: "b").value
    expect(try basket.stateFlow.value.items, ["a", "first", "b"])
    try gauge.raise()
    expect(try gauge.stateFlow.value, 1)

    let seen = Log<Double>()
    try basket.subscribe { [unowned basket] in seen.add(try basket.stateFlow.value.count) }
    try basket.countTo(count: 6)
    expect(seen.items, [4, 5, 6])
  }

  func testBusyState() async throws {
    let (basket, tuner) = try (BasketNative(engine: engine), TunerNative(engine: engine))
    let den = try DenStoreNative.shared(engine: engine).stateFlow
    _ = try (basket.stateFlow.value, den.value)
    for try await _ in tuner.station { break }
    try basket.countTo(count: 9)
    try tuner.tune(name: "b")

    // The engine stays in the callback until the readings are done, so one that waited would never end.
    let (isHeld, release) = (Log<Bool>(), DispatchSemaphore(value: 0))
    let holding = _Concurrency.Task { [engine] in
      try await spinForNative(
        milliseconds: 0,
        onStart: {
          isHeld.add(true)
          release.wait()
        }, engine: engine
      ).value
    }
    try await eventually { !isHeld.items.isEmpty }
    expect(try basket.stateFlow.value.count, 9)
    expect(try tuner.station.value, "b")
    expect(try DenStoreNative.shared(engine: engine).stateFlow.value, try den.value)
    for try await state in basket.stateFlow where state.count == 9 { break }
    release.signal()
    try await holding.value
  }

  func testStateBurst() async throws {
    let basket = try BasketNative(engine: engine)
    let states = basket.stateFlow.makeAsyncIterator()
    expect(try await states.next()?.count, 0)
    try basket.countTo(count: 100_000)
    expect(try await states.next()?.count, 100_000)
  }

  func testReplacedState() throws {
    let tuner = try TunerNative(engine: engine)
    let first = tuner.station
    expect(try first.value, "a")
    try tuner.replace(name: "b")
    expect(try [first.value, tuner.station.value], ["b", "b"])
    try tuner.replaceSoon(name: "c")
    expect(try tuner.station.value, "c")
    try tuner.tune(name: "d")
    expect(try tuner.station.value, "d")
  }

  func testBrokenState() async throws {
    let basket = try BasketNative(engine: engine)
    let states = basket.stateFlow.makeAsyncIterator()
    _ = try await states.next()
    try basket.setBroken(isBroken: true)
    let problem = "result.items[0]: expected string"
    expect(await message { try basket.stateFlow.value }?.hasPrefix(problem), true)
    expect(await message { try await states.next() }?.hasPrefix(problem), true)
    try basket.setBroken(isBroken: false)
    let later = basket.stateFlow.makeAsyncIterator()
    expect(try await later.next()?.items, [])
    engine.close()
    expect((await thrown { try await later.next() } as? KoruError)?.code, KoruError.closedCode)
    expect((await thrown { try basket.stateFlow.value } as? KoruError)?.code, KoruError.closedCode)
  }

  func testStateReleased() async throws {
    let before = try engine.statistics()
    var basket: BasketNative? = try BasketNative(engine: engine)
    let counts = Log<Double>()
    let screen = CoroutineScope(queue: .global())
    for _ in 1...3 { basket?.stateFlow.subscribe(scope: screen, onEach: { counts.add($0.count) }) }
    try await eventually { counts.items.count == 3 }
    expect(try countSubscriptionsNative(engine: engine), 1)
    screen.cancel()
    basket = nil
    try await eventually { try countSubscriptionsNative(engine: engine) == 0 && engine.statistics() == before }

    weak var freed: KoruEngine?
    do {
      let other = KoruEngine()
      freed = other
      expect(try DenStoreNative.shared(engine: other).stateFlow.value.bears, [])
    }
    try await eventually { freed == nil }
  }

  func testMittEvents() async throws {
    let events = try BusNative.shared(engine: engine).events
    let (log, screen) = (Log<String>(), CoroutineScope(queue: DispatchQueue(label: "screen")))
    events.login.subscribe(scope: screen, onEach: { log.add($0.user) })
    events.cartChanged.subscribe(scope: screen, onEach: { log.add("\($0)") })
    events.logout.subscribe(scope: screen, onEach: { log.add("out") })
    expect(try logInAndOutNative(user: "ann", engine: engine), 3)
    try await eventually { log.items == ["ann", "2.0", "out"] }
    screen.cancel()
    expect(try logInAndOutNative(user: "bob", engine: engine), 0)
  }

  func testEmitterEvents() async throws {
    let chat = try GroupChatNative(engine: engine)
    let (log, screen) = (Log<String>(), CoroutineScope(queue: DispatchQueue(label: "screen")))
    chat.events.joined.subscribe(scope: screen, onEach: { log.add($0) })
    let client: ChatClientNative = chat
    client.events.connected.subscribe(scope: screen, onEach: { log.add($0) })
    client.events.moved.subscribe(scope: screen, onEach: { log.add("\($0.x) \($0.y)") })
    client.events.closed.subscribe(scope: screen, onEach: { log.add("closed") })
    try chat.play()
    try await eventually { log.items.sorted() == ["1.0 2.0", "a", "ann", "closed"] }
    screen.cancel()
    expect(try chat.listening, 0)
  }

  func testOverloadedEvents() async throws {
    let player = try createPlayerNative(engine: engine)
    let seconds = Log<Double>()
    let job = player.events.progress.subscribe(scope: CoroutineScope(queue: .global()), onEach: seconds.add)
    expect(try player.advance(seconds: 3), 1)
    try await eventually { seconds.items == [3] }
    job.cancel()
    expect(try player.advance(seconds: 4), 0)
  }

  func testFakeScreens() async throws {
    let fake = FakePlayerNative()
    let player: any PlayerNativeProtocol = fake
    fake.stateFlowStub.send(.playing)
    expect(try player.stateFlow.value, .playing)
    let seconds = Log<Double>()
    let job = player.events.progress.subscribe(scope: CoroutineScope(queue: .global()), onEach: seconds.add)
    for second in [1.0, 2] { fake.eventsStub.progress.send(second) }
    try await eventually { seconds.items == [1, 2] }
    job.cancel()
    try await eventually { fake.eventsStub.progress.listenerCount == 0 }
  }

  func testObservation() async throws {
    let basket = try BasketNative(engine: engine)
    let changes = Log<String>()
    let state = try await MainActor.run {
      let state = try KoruState(basket.stateFlow)
      withObservationTracking {
        _ = state.value
      } onChange: {
        changes.add("value")
      }
      withObservationTracking {
        _ = state.error
      } onChange: {
        changes.add("error")
      }
      return state
    }
    try await _Concurrency.Task.sleep(for: .milliseconds(20))
    expect(changes.items, [])
    try basket.put(item: "a")
    try await eventually { changes.items == ["value"] }
    try basket.setBroken(isBroken: true)
    try await eventually { changes.items == ["value", "error"] }
    expect(await state.value.items, ["a"])
    expect(await state.error is KoruError, true)
  }

  func testStateHolderHasWhatItsClosuresChanged() async throws {
    let den = try DenStoreNative.shared(engine: engine)
    try await MainActor.run {
      let state = try KoruState(den.stateFlow)
      for id in ["a", "b"] { try state.value.add(id) }
      expect(state.value.bears.map(\.id), ["a", "b"])
    }
  }

  func testStateHolderStopsItsStream() async throws {
    let player = try createPlayerNative(engine: engine)
    var progress: KoruState<Double>? = await KoruState(player.events.progress, initial: -1)
    expect(await progress?.value, -1)
    expect(try player.advance(seconds: 3), 1)
    while await progress?.value != 3 { await _Concurrency.Task.yield() }
    progress = nil
    try await eventually { try player.advance(seconds: 4) == 0 }
  }

  func testCodable() throws {
    let (value, json) = try (receiptNative(engine: engine), Data(receiptAsJsonNative(engine: engine).utf8))
    let encoder = JSONEncoder()
    encoder.dateEncodingStrategy = .secondsSince1970
    let decoded = try JSONDecoder().decode(Invoice.self, from: json)
    expect(decoded, value)
    for written in try [encoder.encode(value), encoder.encode(decoded)] {
      expect(
        try JSONDecoder().decode(KoruJSON.self, from: written), try JSONDecoder().decode(KoruJSON.self, from: json))
    }
    XCTAssertThrowsError(try JSONDecoder().decode(Delivery.self, from: Data(#"{"by":"air"}"#.utf8)))
    XCTAssertThrowsError(try JSONDecoder().decode(Bear.self, from: Data(#"{"id":"a"}"#.utf8)))
    expect((value as any Identifiable<String>).id, value.id)
    expect(Den.self is any Encodable.Type, false)
  }
}
