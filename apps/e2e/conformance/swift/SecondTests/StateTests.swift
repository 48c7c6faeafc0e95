import Observation
import Second
import XCTest

/// What a view has of one of the stores of `Memos`, whatever the type of its state.
@MainActor
private struct Screen {
  let memo: () -> Memo
  let error: () -> KoruError?
  let streamValue: () throws -> Memo

  init<State>(_ stream: StateFlowWrapper<State>, initial: State, memo: @escaping (State) -> Memo) {
    let state = KoruState(stream, initial: initial)
    self.memo = { memo(state.value) }
    error = { state.error as? KoruError }
    streamValue = { memo(try stream.value) }
  }

  static func all(of memos: MemosNative) throws -> [Screen] {
    let streams = try [memos.zustand.stateFlow, memos.redux.stateFlow, memos.inPlace.stateFlow, memos.subject]
    return (streams + [memos.subjectOfMethod()]).map { Screen($0, initial: memoOf("initial")) { $0 } } + [
      Screen(try memos.actor.stateFlow, initial: MemoActorState(context: memoOf("initial")), memo: \.context)
    ]
  }
}

private func memoOf(_ text: String) -> Memo {
  Memo(text: text, savedAt: Foundation.Date(timeIntervalSince1970: 0))
}

final class StateTests: SecondTestCase, @unchecked Sendable {
  /// The paths of the errors that go uncaught from now on.
  private func hearPaths() -> Log<String> {
    let paths = Log<String>()
    engine.onUncaughtError = { paths.add(String(($0 as? KoruError)?.message.prefix { $0 != ":" } ?? "")) }
    return paths
  }

  private func codes<State>(of stream: FlowWrapper<State>, into codes: Log<String>) {
    stream.subscribe(scope: CoroutineScope(queue: .global()), onThrow: { codes.add(($0 as? KoruError)?.code ?? "") })
  }

  func testBadStates() async throws {
    let (memos, paths) = (try MemosNative(engine: engine), hearPaths())
    let store = try memos.zustand
    let states = store.stateFlow.makeAsyncIterator()
    expect(try await states.next(), memoOf(""))
    try await MainActor.run {
      var screens = try Screen.all(of: memos)
      try memos.type(key: "a")
      try memos.spoil()
      try memos.renotify()
      screens += try Screen.all(of: memos)
      try engine.load()
      for screen in screens {
        expect(try [screen.memo(), screen.streamValue()], [memoOf("a"), memoOf("a")])
        expect(screen.error()?.message.contains("savedAt: expected"), true)
      }
      expect(paths.items.sorted(), ["result.context.savedAt"] + Array(repeating: "result.savedAt", count: 4))
      try memos.during { expect(try store.stateFlow.value, memoOf("a")) }

      try memos.mend()
      for screen in screens { XCTAssertNil(screen.error()) }
      try memos.type(key: "b")
      for screen in screens { expect(screen.memo(), memoOf("ab")) }
    }
    expect(try await states.next(), memoOf("ab"))
    expect(paths.items.count, 5)
  }

  func testFirstBadState() async throws {
    let (memos, paths) = (try MemosNative(engine: engine), hearPaths())
    try memos.spoil()
    try await MainActor.run {
      let screens = try Screen.all(of: memos)
      for screen in screens {
        XCTAssertThrowsError(try screen.streamValue()) { expect(($0 as? KoruError)?.code, KoruError.valueCode) }
      }
      try engine.load()
      for screen in screens {
        expect(screen.memo(), memoOf("initial"))
        expect(screen.error()?.code, KoruError.valueCode)
      }
      try memos.mend()
      for screen in screens {
        expect(screen.memo(), memoOf(""))
        XCTAssertNil(screen.error())
      }
    }
    expect(paths.items.count, 5)
  }

  func testRefusedState() async throws {
    let (almanac, paths) = (try AlmanacNative(engine: engine), hearPaths())
    try await MainActor.run {
      let state = try KoruState(almanac.days)
      try almanac.setDays(times: [1, 2, 2])
      expect(try [state.value.count, almanac.days.value.count], [1, 1])
      expect((state.error as? KoruError)?.message.contains("two keys as equal"), true)
      try almanac.setDays(times: [1, 2])
      expect(state.value.count, 2)
      XCTAssertNil(state.error)
    }
    expect(paths.items.count, 1)
  }

  func testFailedSource() async throws {
    let memos = try MemosNative(engine: engine)
    let states = memos.subject.makeAsyncIterator()
    _ = try await states.next()
    let state = try await KoruState(memos.subject)
    try memos.fail()
    expect(await message { try await states.next() }, "The source has failed.")
    expect(await message { try memos.subject.value }, "The source has failed.")
    expect(await (state.error as? KoruError)?.message, "The source has failed.")
  }

  @MainActor
  private static func typeKeys(into memos: MemosNative) async throws {
    let screens = try Screen.all(of: memos)
    var text = ""
    for index in 0..<200 {
      let key = String(index % 10)
      text += key
      if index % 20 == 19 { try await memos.typeLater(key: key) } else { try memos.type(key: key) }
      expect(screens.map { $0.memo().text }, screens.map { _ in text })
    }
    // Whatever was on its way to the main queue has arrived after this.
    await withCheckedContinuation { arrived in DispatchQueue.main.async { arrived.resume() } }
    expect(screens.map { $0.memo().text }, screens.map { _ in text })
  }

  func testTypedKeys() async throws {
    try await Self.typeKeys(into: MemosNative(engine: engine))
  }

  func testChangeThatWasReadEarlyIsStillObserved() async throws {
    let (memos, changes) = (try MemosNative(engine: engine), Log<Bool>())
    let state = try await MainActor.run {
      let state = try KoruState(memos.redux.stateFlow)
      withObservationTracking {
        _ = state.value
      } onChange: {
        changes.add(true)
      }
      try memos.type(key: "a")
      expect(state.value.text, "a")
      return state
    }
    try await eventually { changes.items == [true] }
    expect(await state.value.text, "a")
  }

  func testClosedObservers() async throws {
    let paths = hearPaths()
    let (memos, spoiled, sensors) = try (
      MemosNative(engine: engine), MemosNative(engine: engine), SensorsNative(engine: engine)
    )
    let streams =
      try [memos.zustand, memos.redux, memos.inPlace].map(\.stateFlow) + [memos.subject, memos.subjectOfMethod()]
    let (actor, ended) = (try memos.actor.stateFlow, Log<String>())

    // Two have a bad state, and one has had no demand since its source completed.
    try spoiled.spoil()
    for stream in try [spoiled.redux.stateFlow, spoiled.subject] { codes(of: stream, into: ended) }
    let slow = sensors.current.makeAsyncIterator()
    _ = try await slow.next()
    try sensors.end(index: 0, levels: [1], isFailure: false)
    expect(paths.items.count, 2)

    // These begin while the engine is busy.
    let (isHeld, release) = (Log<Bool>(), DispatchSemaphore(value: 0))
    Thread.detachNewThread {
      try? memos.during {
        isHeld.add(true)
        release.wait()
      }
    }
    try await eventually { !isHeld.items.isEmpty }
    for stream in streams { codes(of: stream, into: ended) }
    codes(of: actor, into: ended)
    let state = await KoruState(streams[0], initial: memoOf(""))
    engine.close()
    release.signal()
    try await eventually { ended.items.count == 8 }
    expect(await (state.error as? KoruError)?.code, KoruError.closedCode)
    expect((await thrown { try await slow.next() } as? KoruError)?.code, KoruError.closedCode)

    // These begin afterwards, before another engine has loaded, and while that is being closed.
    for stream in streams { codes(of: stream, into: ended) }
    let other = KoruEngine()
    let outdoor = SensorsNative.outdoor(engine: other)
    codes(of: outdoor, into: ended)
    DispatchQueue.concurrentPerform(iterations: 41) { $0 == 20 ? other.close() : codes(of: outdoor, into: ended) }
    try await eventually { ended.items.count == 54 }
    expect(Set(ended.items), [KoruError.closedCode])
  }
}
