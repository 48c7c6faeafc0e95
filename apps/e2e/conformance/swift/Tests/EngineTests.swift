import ConformanceTesting
import XCTest

@testable import Conformance
@testable import ConformanceRuntime

final class LifetimeTests: EngineTestCase, @unchecked Sendable {
  func testCloseEngine() async throws {
    let (things, log) = (try ThingsNative(engine: engine), Log<String>())
    engine.onLog = { log.add($1) }
    let call = Task { try await things.sleep(milliseconds: 600_000).value }
    let loop = Task { try await collect(things.events) }
    try await eventually { try engine.statistics().timers == 1 && things.isObserved }
    try ClientNative(store: closingStore(), engine: engine).level()
    let errors = [
      await failure { try await call.value }, await failure { try await loop.value },
      await failure { try things.increment() }, await failure { try await things.ping().value },
    ]
    expect(errors.map { $0?.code }, Array(repeating: KoruError.closedCode, count: 4))
    try await Task.sleep(for: .milliseconds(30))
    expect(log.items, [])
  }

  /// Sets a timer and closes the engine in one turn, so that the timer cannot fire before.
  private func closingStore() -> some StoreNativeProtocol {
    TestStore(
      level: StateFlowWrapper(updates: FlowWrapper(items: [])) { [engine] in
        try PlatformNative(engine: engine).logLater(milliseconds: 1)
        engine.close()
        return 0
      })
  }

  func testHandlesReturn() async throws {
    let things = try ThingsNative(engine: engine)
    let before = try engine.statistics()
    for index in 0..<10_000 {
      let job =
        index.isMultiple(of: 2)
        ? things.offspring().subscribe(scope: background) : things.wait().subscribe(scope: background)
      job.cancel()
    }
    try await eventually { try engine.statistics() == before }
    expect(background.size, 0)
    withExtendedLifetime(things) {}
  }

  func testObjectsReleased() async throws {
    var accounts = try AccountNative(name: "a", engine: engine).twins()
    try await eventually { try engine.statistics().scriptHandles == accounts.count }
    accounts = []
    let statistics = try engine.statistics()
    expect([statistics.scriptHandles, statistics.wrapperHandles], [0, 0])
  }

  func testHostValuesAreReleased() async throws {
    let callbacks = try CallbacksNative(engine: engine)
    for _ in 0..<100 { try callbacks.apply(values: [1]) { "\($0)" } }
    // The collector is conservative, and may keep one or two.
    try await eventually { try callbacks.litter() > 0 && engine.statistics().hostHandles < 5 }
  }

  func testEngineFreed() async throws {
    weak var weakEngine: KoruEngine?
    weak var weakStore: FakeStoreNative?
    do {
      let (engine, store) = (KoruEngine(), FakeStoreNative())
      (weakEngine, weakStore) = (engine, store)
      store.loadStub.returns("found")
      try PlatformNative(engine: engine).logLater(milliseconds: 600_000)
      expect(try await ClientNative(store: store, engine: engine).load(sku: "a").value, "found")
    }
    try await eventually { weakEngine == nil && weakStore == nil }
  }

  func testConcurrentCalls() async throws {
    let things = try ThingsNative(engine: engine)
    let counts = try await withThrowingTaskGroup(of: Int.self) { group in
      for _ in 1...200 { group.addTask { try things.increment() } }
      return try await group.reduce(into: []) { $0.append($1) }
    }
    expect(counts.sorted(), Array(1...200))
    expect(try things.count.value, 200)
  }

  func testSpinningMethod() async throws {
    // A closure that does not return holds the engine as a loop would, and for just as long as the test needs.
    let (callbacks, things) = try (CallbacksNative(engine: engine), ThingsNative(engine: engine))
    let (isStuck, release) = (Log<Bool>(), DispatchSemaphore(value: 0))
    Thread.detachNewThread {
      _ = try? callbacks.apply(values: [1]) { _ in
        isStuck.add(true)
        release.wait()
        return ""
      }
    }
    try await eventually { !isStuck.items.isEmpty }
    let (cancelled, closed) = (
      Task { try await things.spin(milliseconds: .infinity).value }, Task { try await things.ping().value }
    )
    try await Task.sleep(for: .milliseconds(10))
    cancelled.cancel()
    let error = await thrown { try await cancelled.value }
    XCTAssert(error is CancellationError)
    engine.close()
    expect(await failure { try await closed.value }?.code, KoruError.closedCode)
    release.signal()
  }
}

final class PlatformTests: EngineTestCase, @unchecked Sendable {
  private var platform: PlatformNative { get throws { try PlatformNative(engine: engine) } }

  func testTimers() async throws {
    let platform = try platform
    Thread.detachNewThread { try? platform.startTimers() }
    try await eventually { try platform.fired.count >= 3 }
    expect(try platform.fired, ["first", "second", "third"])
  }

  func testConsole() throws {
    let log = Log<String>()
    engine.onLog = { log.add("\($0) \($1)") }
    try platform.log()
    expect(log.items, ["info count 1", "error bad"])
  }

  func testUncaughtErrors() async throws {
    let log = Log<String>()
    engine.onUncaughtError = { log.add($0.localizedDescription) }
    try platform.rejectUnheard()
    try platform.throwInTimer()
    try await eventually { log.items.count >= 2 }
    expect(log.items, ["unheard", "from a timer"])
  }

  func testAbortSignal() throws {
    expect(try [platform.abortWith(), platform.abortWith(reason: "why")], ["AbortError", "why"])
    expect(try platform.encode(text: "é"), Data([0xc3, 0xa9]))
  }

  func testHttpClient() async throws {
    struct Parrot: KoruHTTPClient {
      func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse {
        let token = request.headers.first { $0.name == "x-token" }?.value ?? ""
        let body = FlowWrapper(items: [Data("\(request.method) ".utf8), request.body ?? Data()])
        return KoruHTTPResponse(url: request.url, status: 201, headers: [("X-Answer", token)], body: body)
      }
    }
    let address = try XCTUnwrap(ProcessInfo.processInfo.environment["KORU_PROBE_SERVER"])
    engine.httpClient = Parrot()
    expect(try await platform.download(url: address).value, "201 secret POST ask")
    engine.httpClient = nil
    let error = await failure { try await platform.download(url: address).value }
    expect(error?.name, "TypeError")
    XCTAssert("\(error as Any) \(error?.cause as Any)".contains("turned off"))
  }

  func testRestartAfterFailedLoad() async throws {
    var module = KoruBindings.module
    // The bundle asks the host for its storage, so the app decides whether it loads.
    module.bundle += "\nif (!koruHost(3, -2, 0, 'storage', 1, 'isPresent')[1]) throw new Error('No storage')"
    let engine = KoruEngine(module: module)
    defer { engine.close() }
    expect(await failure { try engine.load() }?.cause?.message, "No storage")
    engine.storage = KoruFileStorage(url: FileManager.default.temporaryDirectory.appendingPathComponent("never-used"))
    expect(await failure { try engine.load() }?.code, KoruError.loadCode)
    engine.restart()
    expect(try RecoveryNative(engine: engine).next(), 1)
  }

  func testBrokenBundle() async throws {
    let changes: [(String, (inout KoruModule) -> Void)] = [
      ("Unexpected", { $0.bundle = "(" }),
      ("on import", { $0.bundle += "\nthrow new Error('on import')" }),
      ("does not hold the bridge", { $0.bundle = "" }),
      ("does not match", { $0.checksum = "another" }),
    ]
    for (reason, change) in changes {
      var module = KoruBindings.module
      change(&module)
      let engine = KoruEngine(module: module)
      let errors = [
        await failure { try await shoutNative(text: "", engine: engine).value }, await failure { try engine.load() },
      ]
      for error in errors {
        expect(error?.code, KoruError.loadCode)
        XCTAssert(error?.message.contains(reason) == true, "\(error as Any)")
      }
    }
  }
}
