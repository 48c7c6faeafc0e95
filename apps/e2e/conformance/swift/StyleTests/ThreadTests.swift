import Styles
import XCTest

/// The stack of a dispatch queue's thread on an iPhone, and one that is large enough for a script.
let stackSizes = [512 << 10, 8 << 20]

@discardableResult
func startThread(stackSize: Int, _ body: @escaping @Sendable () -> Void) -> Thread {
  let thread = Thread(block: body)
  thread.stackSize = stackSize
  thread.start()
  return thread
}

struct ClosureCourier: CourierNativeProtocol {
  let makeCall: @Sendable (String) -> SuspendWrapper<String>

  func carry(id: String) -> SuspendWrapper<String> { makeCall(id) }
}

private final class Farewell: Sendable {
  private let action: @Sendable () -> Void

  init(_ action: @escaping @Sendable () -> Void) {
    self.action = action
  }

  deinit { action() }

  func stay() {}
}

private func isOnMainActor() -> Bool { MainActor.assumeIsolated { true } }

final class ThreadTests: StyleTestCase, @unchecked Sendable {
  private var board: SwitchboardNative { get throws { try SwitchboardNative(engine: engine) } }

  func testCancellationHandlerCallsTheEngine() async throws {
    let (board, state) = (try board, MutableStateFlow(0))
    let streams = [board.count(), board.count().buffered(8), board.level, state.wrapper]
    // Swift marks a task as cancelled first, and skips the handler if the task notices that and ends at once.
    let handled = Log<Int>()
    for round in 0..<400 {
      let (seen, stream) = (Log<Int>(), streams[round % streams.count])
      let task = Task {
        try await withTaskCancellationHandler {
          for try await item in stream { seen.add(item) }
        } onCancel: {
          handled.add(round)
          state.value = (try? board.bump()) ?? 0
        }
      }
      try await eventually { !seen.items.isEmpty }
      let canceller = startThread(stackSize: stackSizes[round / 4 % 2]) { task.cancel() }
      try await eventually { canceller.isFinished }
      let error = await thrown { try await task.value }
      XCTAssert(error is CancellationError)
    }
    XCTAssertGreaterThan(handled.items.count, 300)
    expect(try board.bump(), handled.items.count + 1)
  }

  func testReplacedValueCallsTheEngineAsItIsFreed() async throws {
    let (board, levels) = (try board, Log<Int?>())
    let state = MutableStateFlow<Farewell?>(nil)
    @Sendable func farewell() -> Farewell { Farewell { levels.add(state.value == nil ? try? board.bump() : nil) } }
    for size in stackSizes {
      let thread = startThread(stackSize: size) { [engine] in
        engine.onLog = { [kept = farewell()] _, _ in kept.stay() }
        engine.onLog = { _, _ in }
        engine.onUncaughtError = { [kept = farewell()] _ in kept.stay() }
        engine.onUncaughtError = { XCTFail("\($0)") }
        state.value = farewell()
        state.value = nil
      }
      try await eventually { thread.isFinished }
    }
    expect(levels.items, Array(1...6))
  }

  /// Each `deinit` waits for another thread, which needs the engine's turn.
  func testValuesAreFreedWithoutTheTurn() async throws {
    let (board, freed) = (try board, Log<Bool>())
    @Sendable func farewell() -> Farewell {
      Farewell {
        let done = DispatchSemaphore(value: 0)
        startThread(stackSize: stackSizes[0]) { if (try? board.bump()) != nil { done.signal() } }
        freed.add(done.wait(timeout: .now() + 20) == .success)
      }
    }
    let scope = CoroutineScope(queue: DispatchQueue(label: "callbacks"))
    for _ in 0..<20 {
      try board.keep { [kept = farewell()] in kept.stay() }
      board.callFromTimer { [kept = farewell()] in kept.stay() }.subscribe(scope: scope)
      board.count().subscribe(scope: scope, onEach: { [kept = farewell()] _ in kept.stay() }).cancel()
    }
    try board.keep()
    // The collector takes what is on a stack for a reference, and so may keep a few.
    try await eventually {
      try DepthsNative(engine: engine).litter(megabytes: 20) {}
      _ = try engine.statistics()
      return freed.items.count >= 50
    }
    XCTAssertFalse(freed.items.contains(false))
  }

  func testAbortedWorkIsCancelledWithoutTheTurn() async throws {
    let (board, answered) = (try board, Log<Bool>())
    let courier = ClosureCourier { _ in
      SuspendWrapper {
        try await withTaskCancellationHandler {
          try await Task.sleep(for: .seconds(60))
          return "late"
        } onCancel: {
          let done = DispatchSemaphore(value: 0)
          startThread(stackSize: stackSizes[0]) { if (try? board.bump()) != nil { done.signal() } }
          answered.add(done.wait(timeout: .now() + 20) == .success)
        }
      }
    }
    try await board.abandon(courier: courier).value
    try await eventually { !answered.items.isEmpty }
    expect(answered.items, [true])
  }

  func testCircleOfEngines() async throws {
    let other = KoruEngine()
    defer { other.close() }
    let boards = [try board, try SwitchboardNative(engine: other)]
    let (arrivals, failures) = (DispatchGroup(), Log<KoruError?>())
    for _ in boards { arrivals.enter() }
    let jobs = [0, 1].map { side in
      boards[side].callFromTimer {
        arrivals.leave()
        arrivals.wait()
        try boards[1 - side].bump()
      }
      .subscribe(scope: CoroutineScope(queue: .global()), onThrow: { failures.add($0 as? KoruError) })
    }
    try await eventually { jobs.allSatisfy(\.isCompleted) && !failures.items.isEmpty }
    expect(failures.items.map { $0?.code }, [KoruError.deadlockCode])
    let circle = #/(Styles's engine \d+) would wait for Styles's engine \d+, which waits for \1\./#
    XCTAssertNotNil(failures.items[0]?.message.firstMatch(of: circle))
    expect(try boards[0].level.value + boards[1].level.value, 1)
  }

  func testCallsAcrossEngines() throws {
    let other = KoruEngine()
    defer { other.close() }
    let (first, second) = (try board, try SwitchboardNative(engine: other))
    let courier = ClosureCourier { id in
      _ = try? first.bump()
      return SuspendWrapper { id }
    }
    try first.callNow { try second.kick(courier: courier) }
    expect(try first.bump(), 2)
  }

  func testCloseFreesCallers() async throws {
    let (board, codes, stuck) = (try board, Log<String?>(), DispatchSemaphore(value: 0))
    defer { stuck.signal() }
    @Sendable func note(_ call: () throws -> Void) {
      do { try call() } catch { codes.add((error as? KoruError)?.code) }
    }
    startThread(stackSize: stackSizes[0]) {
      note {
        try board.callNow {
          codes.add("running")
          stuck.wait()
        }
      }
    }
    try await eventually { !codes.items.isEmpty }
    for size in stackSizes { startThread(stackSize: size) { note { try board.bump() } } }
    try await Task.sleep(for: .milliseconds(50))
    engine.close()
    try await eventually { codes.items.count == 4 }
    expect(codes.items, ["running"] + Array(repeating: KoruError.closedCode, count: 3))
  }

  func testCallThatClosesItsEngineReturns() async throws {
    let (board, returned) = (try board, Log<Bool>())
    startThread(stackSize: stackSizes[0]) { [engine] in
      returned.add((try? board.callNow { engine.close() }) != nil)
    }
    try await eventually { !returned.items.isEmpty }
    expect(returned.items, [true])
  }

  func testClosingDuringTheFirstReadingOfAState() async throws {
    let board = try board
    try board.keep { [engine] in engine.close() }
    expect((await thrown { try board.announcedLevel.value } as? KoruError)?.code, KoruError.closedCode)
  }

  func testEndlessRecursion() async throws {
    let (board, failures) = (try board, Log<KoruError?>())
    @Sendable func recurse() throws { try board.callNow(callback: recurse) }
    for size in stackSizes {
      let thread = startThread(stackSize: size) {
        do { try recurse() } catch { failures.add(error as? KoruError) }
      }
      try await eventually { thread.isFinished }
    }
    expect(
      failures.items.map { [$0?.name, $0?.code] }, Array(repeating: ["RangeError", KoruError.depthCode], count: 2))
    expect(try board.bump(), 1)
  }

  func testStartOrder() async throws {
    let (ids, called) = ((0..<500).map(String.init), Log<String>())
    let courier = ClosureCourier { id in
      called.add(id)
      return SuspendWrapper { id }
    }
    expect(try await board.carryAll(courier: courier, ids: ids).value, ids)
    expect(called.items, ids)
  }

  func testImplementationHopsToTheMainActor() async throws {
    let courier = ClosureCourier { _ in SuspendWrapper { @MainActor in "\(isOnMainActor())" } }
    expect(try await board.carryAll(courier: courier, ids: ["a"]).value, ["true"])
  }

  func testBufferedOrder() async throws {
    let (board, heard) = (try board, Log<String>())
    let scope = CoroutineScope(queue: DispatchQueue(label: "callbacks"))
    defer { scope.cancel() }
    board.rings.buffered(1000).subscribe(scope: scope, onEach: { heard.add($0) })
    for _ in 0..<100 { await board.ring(times: 3).subscribe(scope: scope, onSuccess: { heard.add("done") }).join() }
    expect(heard.items, Array(repeatElement(["ring 0", "ring 1", "ring 2", "done"], count: 100).joined()))
  }

  func testUncaughtOrder() async throws {
    let heard = Log<String>()
    engine.onUncaughtError = { error in
      heard.add("start")
      Thread.sleep(forTimeInterval: 0.002)
      heard.add(error.localizedDescription)
    }
    try board.failUnheard(count: 20)
    try await eventually { heard.items.count == 40 }
    expect(heard.items, (0..<20).flatMap { ["start", "\($0)"] })
  }

  func testManyTimers() async throws {
    for count in [0, 1, 500, 400_000] { expect(try await board.runTimers(count: count).value, true) }
    expect(try engine.statistics().timers, 0)
  }
}
