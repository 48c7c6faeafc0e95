import Second
import SecondTesting
import XCTest

/// `eventually`, for a test on the main actor.
@MainActor
private func soon(line: UInt = #line, _ condition: () -> Bool) async throws {
  let deadline = Date() + 30
  while !condition() {
    guard Date() < deadline else { return XCTFail("The condition never held.", line: line) }
    try await Task.sleep(for: .milliseconds(2))
  }
}

extension SecondTestCase {
  /// Runs `body` while an async method keeps the engine busy, so that whatever waits for the engine fails the test.
  @MainActor
  func whileBusy(_ body: () throws -> Void) async throws {
    let (events, latch) = (Log<String>(), DispatchSemaphore(value: 0))
    let computing = Task.detached { [engine] in
      let work: @Sendable () -> Void = {
        events.add("began")
        if latch.wait(timeout: .now() + 60) == .timedOut { XCTFail("Something has waited for the engine.") }
      }
      try await computeWithNative(work: work, engine: engine)
    }
    try await soon { !events.items.isEmpty }
    let outcome = Result(catching: body)
    latch.signal()
    _ = await computing.result
    try outcome.get()
  }
}

private struct Nameless: TitledNativeProtocol {
  let suffixes = Log<String>()
  var title: LineNative { get throws { throw CancellationError() } }

  func rename(suffix: String) { suffixes.add(suffix) }
}

private func codeOf(_ error: any Error) -> String { (error as? any KoruFailure)?.code ?? "\(error)" }

final class WithoutWaitingTests: SecondTestCase, @unchecked Sendable {
  @MainActor
  func testSentActions() async throws {
    engine.withoutWaiting { [engine] in try PinboardNative.motto(engine: engine).append(key: "early") }
    expect(try PinboardNative.motto(engine: engine).get(), "early")

    let (board, notes) = (try PinboardNative(engine: engine), try NotesNative.shared(engine: engine))
    let door = try DoorActorNative.shared(engine: engine)
    try await whileBusy {
      notes.withoutWaiting { try $0.move(from: 0, to: 2) }
      door.withoutWaiting { try $0.send(event: .init()) }
      board.withoutWaiting { try $0.pin() }
      board.withoutWaiting { try $0.setDraft($0.title) }
    }
    expect(try notes.getState().titles, ["b", "c", "a"])
    expect(try door.stateFlow.value.context.openings, 1)
    expect(try board.pins.value, 1)
    expect(try board.draft, try board.title)

    for _ in 0..<100 {
      board.withoutWaiting { try $0.rename(suffix: "a") }
      try board.rename(suffix: "b")
    }
    expect(try board.title.get(), String(repeating: "ab", count: 100))
    notes.withoutWaiting { try $0.setState(state: .state(NotesState(titles: [])), replace: true) }
    expect(try await notes.load(count: 1), 1)
    expect(try notes.getState().titles, ["note 0"])
  }

  @MainActor
  func testTypingWhileBusy() async throws {
    let board = try PinboardNative(engine: engine)
    let state = try KoruState(board.title.stateFlow)
    let keys = (0..<1000).map { String(UnicodeScalar(0x4E00 + $0)!) }
    try await whileBusy {
      for key in keys {
        try board.title.withoutWaiting { try $0.append(key: key) }
        expect(try board.title.stateFlow.value, "")
        expect(state.value, "")
      }
    }
    try await soon { state.value == keys.joined() }
  }

  @MainActor
  func testFailedActions() async throws {
    let (board, heard) = (try PinboardNative(engine: engine), Log<String>())
    engine.onUncaughtError = { heard.add("uncaught: \(($0 as? any KoruFailure)?.message ?? "")") }
    board.withoutWaiting { try $0.rename(suffix: "") }
    board.withoutWaiting { _ in
      throw CancellationError()
    } onThrow: {
      heard.add("own: \($0 is CancellationError)")
    }
    board.withoutWaiting { try $0.rename(suffix: "a") }
    expect(try board.title.get(), "a")
    try await soon { heard.items.count == 2 }
    expect(heard.items, ["uncaught: A key has a character.", "own: true"])
  }

  @MainActor
  func testLostActions() async throws {
    let (board, heard) = (try PinboardNative(engine: engine), Log<String>())
    engine.onUncaughtError = { heard.add("uncaught \(codeOf($0))") }
    try await whileBusy {
      board.withoutWaiting({ _ in heard.add("ran") }, onThrow: { heard.add("own \(codeOf($0))") })
      board.withoutWaiting { _ in heard.add("ran") }
      engine.close()
      board.withoutWaiting({ _ in heard.add("ran") }, onThrow: { heard.add("late \(codeOf($0))") })
    }
    try await soon { heard.items.count >= 3 }
    expect(heard.items, ["own KORU_CLOSED", "uncaught KORU_CLOSED", "late KORU_CLOSED"])

    let (broken, failures) = (KoruEngine(), Log<String>())
    broken.environment = ["REFUSE_TO_LOAD": "yes"]
    broken.onUncaughtError = { failures.add(codeOf($0)) }
    for count in 1...3 {
      broken.withoutWaiting { failures.add("ran") }
      try await soon { failures.items.count == count }
    }
    expect(failures.items, ["KORU_LOAD", "KORU_LOAD", "KORU_LOAD"])
  }

  func testActionsFromCallbacks() throws {
    let board = try PinboardNative(engine: engine)
    let work: @Sendable () throws -> Void = {
      board.withoutWaiting { try $0.rename(suffix: "a") }
      try board.rename(suffix: "b")
    }
    try callNowNative(work: work, engine: engine)
    engine.withoutWaiting(work)
    engine.withoutWaiting { [engine] in try callNowNative(work: work, engine: engine) }
    expect(try board.title.get(), "ababab")
  }

  @MainActor
  func testActionsOnInterfaces() async throws {
    let (fake, own, heard) = (FakeTitledNative(), Nameless(), Log<Bool>())
    let wrappers: [any TitledNativeProtocol] = try [PinboardNative(engine: engine), untitledNative(engine: engine)]
    try await whileBusy {
      for titled in wrappers + [fake, own] { titled.withoutWaiting { try $0.rename(suffix: "a") } }
      expect(fake.renameStub.callCount, 1)
      let both = FakePinboardNative()
      both.withoutWaiting { try $0.pin() }
      (both as any PinboardNativeProtocol).withoutWaiting { try $0.pin() }
      expect(both.pinStub.callCount, 2)
      expect(own.suffixes.items, ["a"])
    }
    expect(try wrappers.map { try $0.title.get() }, ["a", "a"])
    own.withoutWaiting({ _ = try $0.title }, onThrow: { heard.add($0 is CancellationError) })
    try await soon { heard.items == [true] }
  }

  @MainActor
  func testManyActions() async throws {
    let (board, numbers, threads) = (try PinboardNative(engine: engine), Log<Int>(), Log<ObjectIdentifier>())
    try await whileBusy {
      for number in 0..<100_000 {
        board.withoutWaiting {
          numbers.add(number)
          threads.add(ObjectIdentifier(Thread.current))
          if number % 100 == 0 { try $0.pin() }
        }
      }
    }
    try engine.load()
    expect(try board.pins.value, 1000)
    XCTAssert(numbers.items == Array(0..<100_000))
    expect(Set(threads.items).count, 1)
  }
}
