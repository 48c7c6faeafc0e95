import Conformance
import XCTest

/// On a stack as small as an iPhone's, the caller only waits while the engine's own thread runs the script.
private func onSmallStack(_ body: @escaping @Sendable () throws -> Void) -> Log<String> {
  let endings = Log<String>()
  let thread = Thread {
    do {
      try body()
      endings.add("returned")
    } catch {
      endings.add((error as? KoruError)?.code ?? "\(error)")
    }
  }
  thread.stackSize = 512 << 10
  thread.start()
  return endings
}

final class RestartTests: EngineTestCase, @unchecked Sendable {
  private var recovery: RecoveryNative { get throws { try RecoveryNative(engine: engine) } }

  func testRestartEngine() async throws {
    let (log, threadEnds) = (Log<String>(), Log<@Sendable () -> Bool>())
    engine.onLog = { log.add($1) }
    let (old, things) = try (recovery, ThingsNative(engine: engine))
    let (counter, count) = (try old.counter(), things.count)
    engine.withoutWaiting {
      nonisolated(unsafe) let thread = Thread.current
      threadEnds.add { thread.isFinished }
    }
    expect(try [old.next(), counter(), count.value], [1, 2, 0])
    let pending = [
      Task { try await things.sleep(milliseconds: 600_000).value }, Task { _ = try await collect(things.events) },
      Task { for try await _ in count {} },
    ]
    try await eventually { try engine.statistics().timers == 1 && things.isObserved }
    try old.startTicking()
    try await eventually { log.items.contains("tick") }

    engine.restart()
    // It has the number that the old one had.
    let new = try recovery
    var errors: [KoruError?] = []
    for task in pending { errors.append(await failure { try await task.value }) }
    let uses: [() throws -> Any] = [
      { try old.next() }, { try counter() }, { try count.value }, { try new.isSame(other: old) },
      { try new.call(callback: counter) },
    ]
    for use in uses { errors.append(await failure { try use() }) }
    expect(errors.map { $0?.code }, Array(repeating: KoruError.closedCode, count: 8))
    expect(try [new.next(), engine.statistics().timers], [1, 0])
    XCTAssert(old.koruEngine === engine && new.koruEngine === engine && old != new)
    try await eventually { threadEnds.items.first?() == true }
    try PlatformNative(engine: engine).log()
    XCTAssert(log.items.contains("count 1"))
  }

  func testRestartShared() async throws {
    let old = try SharedRecoveryNative.shared
    _ = try old.next()
    KoruEngine.shared.close()
    KoruEngine.shared.restart()
    XCTAssertFalse(KoruEngine.shared.isClosed)
    let new = try SharedRecoveryNative.shared
    expect(try new.next(), 1)
    KoruEngine.shared.restart()
    expect(try SharedRecoveryNative.shared.next(), 1)
    for wrapper in [old, new] { expect(await failure { try wrapper.next() }?.code, KoruError.closedCode) }
  }

  /// Nothing can stop the thread that spins, so that is in a process of its own.
  func testRestartAfterSpin() async throws {
    guard SecondProcess.role != nil else {
      return expect(try SecondProcess(of: self, role: "spins").finish(), ["KORU_CLOSED KORU_CLOSED 1"])
    }
    let (old, steps) = (try recovery, Log<String>())
    let store = TestStore(onLoad: { _ in
      steps.add("loading")
      defer { steps.add("cancelled") }
      try await Task.sleep(for: .seconds(600))
      return nil
    })
    let client = try ClientNative(store: store, engine: engine)
    Task { _ = try? await client.load(sku: "a").value }
    try await eventually { steps.items == ["loading"] }
    let spinning = onSmallStack { try old.spinForEver { steps.add("spinning") } }
    try await eventually { steps.items.last == "spinning" }
    let waiting = onSmallStack { _ = try old.next() }

    engine.restart()
    let answer = try recovery.next()
    try await eventually { !spinning.items.isEmpty && !waiting.items.isEmpty && steps.items.last == "cancelled" }
    try SecondProcess.say((spinning.items + waiting.items + ["\(answer)"]).joined(separator: " "))
  }

  func testRestartInCallback() throws {
    let old = try recovery
    _ = try old.next()
    // As after close(), the call that is running gets its result.
    let answer = try old.call { [self] in
      engine.restart()
      return try recovery.next()
    }
    expect(answer, 1)
    XCTAssertThrowsError(try old.next()) { expect(($0 as? KoruError)?.code, KoruError.closedCode) }
  }

  func testRestartWhileCalling() async throws {
    let (answers, ends) = (Log<Int>(), Log<Bool>())
    let callers = (0..<4).map { caller in
      let thread = Thread { [self] in
        while ends.items.isEmpty {
          do {
            expect(try AccountNative(name: "caller \(caller)", engine: engine).name, "caller \(caller)")
            expect(try recovery.call { 7 }, 7)
            answers.add(caller)
          } catch {
            expect((error as? KoruError)?.code, KoruError.closedCode)
          }
        }
      }
      thread.stackSize = caller < 2 ? 512 << 10 : 8 << 20
      thread.start()
      return thread
    }
    for round in 0..<20 {
      let before = answers.items.count
      // Every other restart comes while the module loads.
      if round.isMultiple(of: 2) {
        try await eventually { answers.items.count > before }
      } else {
        try await Task.sleep(for: .milliseconds(round))
      }
      engine.restart()
    }
    ends.add(true)
    try await eventually { callers.allSatisfy(\.isFinished) }
    expect(try recovery.next(), 1)
  }

  func testStalledScript() async throws {
    let (recovery, heard) = (try recovery, Log<String?>())
    engine.onUncaughtError = { heard.add(($0 as? KoruError)?.code) }
    for stalls in 1...2 {
      let roundsSince = Log<Bool>()
      engine.stallTimeout = 0.03
      try recovery.spinUntil {
        if heard.items.count >= stalls { roundsSince.add(true) }
        return roundsSince.items.count > 5
      }
      engine.stallTimeout = nil
      expect(heard.items, Array(repeating: KoruError.stalledCode, count: stalls))
    }

    engine.stallTimeout = 0.03
    engine.onUncaughtError = { [engine] _ in
      engine.stallTimeout = nil
      engine.restart()
    }
    let spinning = onSmallStack { try recovery.spinUntil { false } }
    try await eventually { !spinning.items.isEmpty }
    expect(spinning.items, [KoruError.closedCode])
    expect(try self.recovery.next(), 1)
  }

  /// A report would fail the test, as any uncaught error does.
  func testNoStallWhileWaiting() async throws {
    let (recovery, things) = try (recovery, ThingsNative(engine: engine))
    engine.stallTimeout = 1
    let sleep = Task { try await things.sleep(milliseconds: 3000).value }
    let answer = try recovery.call {
      Thread.sleep(forTimeInterval: 1.5)
      return 7
    }
    try await sleep.value
    expect(answer, 7)
  }

  func testBadStallTimeoutIsRefused() {
    let heard = Log<String?>()
    engine.onUncaughtError = { heard.add(($0 as? KoruError)?.name) }
    engine.stallTimeout = 5
    for bad in [0, -1, Double.nan] { engine.stallTimeout = bad }
    expect(heard.items, Array(repeating: "RangeError", count: 3))
    expect(engine.stallTimeout, 5)
  }

  func testBadDevServerIsLogged() throws {
    let log = Log<String>()
    engine.onLog = { log.add("\($0) \($1)") }
    engine.devServer = URL(string: "localhost:8123")
    expect(try recovery.next(), 1)
    engine.devServer = nil
    try engine.load()
    expect(log.items.count, 2)
    XCTAssert(log.items.first?.hasPrefix("error The devServer \"localhost:8123\" is no http or https URL") == true)
    XCTAssert(log.items.last?.hasSuffix("takes effect at restart().") == true)
  }
}
