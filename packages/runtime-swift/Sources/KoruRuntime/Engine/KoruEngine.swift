import Foundation

/// One instance of the module, with state of its own. It has a thread of its own, and may be used from any thread.
///
/// It loads at first use. Its wrappers and active jobs keep it alive; its timers do not.
public final class KoruEngine: @unchecked Sendable {
  /// How serious a line from `console` is.
  public enum LogLevel: String, Sendable {
    case debug, info, warn, error
  }

  /// What the engine holds on to, for finding leaks.
  public struct Statistics: Equatable, Sendable {
    /// TypeScript objects and functions that are kept alive for Swift.
    public let scriptHandles: Int
    /// The Swift side of those.
    public let wrapperHandles: Int
    /// Swift values that are kept alive for TypeScript, until its collector frees them.
    public let hostHandles: Int
    /// Calls and streams under way, in either direction, counted on both sides.
    public let jobs: Int
    public let timers: Int
  }

  struct Guarded {
    var isClosed = false
    /// Whether code that TypeScript had called has closed the engine.
    var isClosedFromWithin = false
    var isLoadQueued = false
    var lastJob = 0
    var jobs: [Int: any ScriptJobEvents] = [:]
    var watches: [Int: any StateEvents] = [:]
    /// Those that were sent without waiting, and have yet to start.
    var actions: [Int: SentAction] = [:]
    /// Those whose callers have gone to sleep.
    var errands: [ObjectIdentifier: Errand] = [:]
    /// The wrappers of annotated constants, by member.
    var constants: [Int: Weak<KoruObject>] = [:]
    var onUncaughtError: @Sendable (any Error) -> Void = printUncaught
    var onLog: @Sendable (LogLevel, String) -> Void = printLog
    var httpClient: (any KoruHTTPClient)? = KoruURLSessionClient.shared
    /// Nil until the app has chosen.
    var webSocketClient: (any KoruWebSocketClient)??
    var storage: (any KoruStorage)?
    /// Whether the bundle has `localStorage`, and so must hear when the storage comes or goes.
    var usesStorage = false
    var app = AppSettings()
    var checksStates = isDebugBuild
  }

  private static let made = Locked(0)

  let module: KoruModule
  /// What an error calls this engine.
  let label: String
  let queue = EngineQueue()
  let guarded = Locked(Guarded())
  /// Of the static properties that are state streams, by member.
  let staticWatches = Locked<[Int: any Sendable]>([:])
  let keptStores = Locked(KeptStores())

  // These are used only on the queue.
  @exclusivity(unchecked) private(set) var script: ScriptContext?
  /// Why no call can be made; nil while the engine works.
  @exclusivity(unchecked) private var failure: KoruError? = KoruError(
    message: "The engine is still loading.", code: KoruError.loadCode)
  var handles: [Int: Weak<Handle>] = [:]
  var hostValues = HostValues()
  var hostJobs: [Int: Job] = [:]
  /// The watches of properties that may come to hold another stream.
  @exclusivity(unchecked) var replaceableWatches: Set<Int> = []
  /// The buffered streams that hold back items.
  @exclusivity(unchecked) var holdingJobs: [any ScriptJobEvents] = []
  var timers = Timers()
  let services = Services()
  private var isEvaluating = false
  /// While the module is at a top-level await: what the app has asked for since.
  @exclusivity(unchecked) private var held: [@Sendable () -> Void]?

  package init(module: KoruModule) {
    self.module = module
    let number = Self.made.withLock { made in
      made += 1
      return made
    }
    label = "\(module.name)'s engine \(number)"
    queue.engine = self
  }

  deinit {
    // The run loop may be using the context just now.
    if script != nil {
      queue.async { [script = Unchecked(script), services = Unchecked(services)] in
        withExtendedLifetime(script) { services.value.close() }
      }
    }
    tearDown()
  }

  /// Gets errors that nobody handles: from timers, unhandled rejections, subscribers without `onThrow`, and in
  /// edition 2 states that cannot cross. It may be called on any thread. By default they are printed.
  public var onUncaughtError: @Sendable (any Error) -> Void {
    get { guarded.withLock { $0.onUncaughtError } }
    set { guarded.replace(\.onUncaughtError, with: newValue) }
  }

  /// Gets each line from `console`, on the engine's queue. By default they are printed.
  public var onLog: @Sendable (LogLevel, String) -> Void {
    get { guarded.withLock { $0.onLog } }
    set { guarded.replace(\.onLog, with: newValue) }
  }

  /// What `fetch`, `EventSource` and `XMLHttpRequest` go through. Nil turns them off, and `WebSocket` too.
  public var httpClient: (any KoruHTTPClient)? {
    get { guarded.withLock { $0.httpClient } }
    set { guarded.replace(\.httpClient, with: newValue) }
  }

  /// What `WebSocket` goes through. Nil turns it off. Until it is set, `httpClient` serves if it can.
  public var webSocketClient: (any KoruWebSocketClient)? {
    get {
      guarded.withLock {
        $0.webSocketClient ?? .some($0.httpClient as? any KoruWebSocketClient ?? KoruURLSessionClient.shared)
      }
    }
    set { guarded.replace(\.webSocketClient, with: .some(newValue)) }
  }

  /// Where `localStorage` keeps its items. Without one that global is absent. Set it before the first call.
  public var storage: (any KoruStorage)? {
    get { guarded.withLock { $0.storage } }
    set {
      guarded.replace(\.storage, with: newValue)
      if guarded.withLock({ $0.usesStorage }) { enqueue { self.tell(.storageChanged) } }
    }
  }

  /// Whether to look for a part of a state that was changed in place beneath a new root, which edition 2 would not show.
  /// `onUncaughtError` hears its path. Each change then costs more than a whole copy of the state.
  ///
  /// It is on in a debug build. Set it before a state is first used.
  public var checksStates: Bool {
    get { guarded.withLock { $0.checksStates } }
    set { guarded.replace(\.checksStates, with: newValue) }
  }

  public var isClosed: Bool { guarded.withLock { $0.isClosed } }

  /// Loads the module now, rather than at first use.
  public func load() throws {
    try perform {}
  }

  /// Fails every active and every later call with a `KoruError`, and frees all that the engine holds.
  ///
  /// Returns at once, even if TypeScript is running. No more of it starts, not even a `finally`.
  public func close() {
    let (jobs, watches, errands) = guarded.withLock { guarded in
      (guarded.isClosed, guarded.isClosedFromWithin) = (true, isEntered)
      // At once, since a call that finds the queue idle and the module loaded goes ahead.
      queue.async {
        self.services.close()
        self.tearDown()
      }
      defer { (guarded.jobs, guarded.watches) = ([:], [:]) }
      return (guarded.jobs.values, guarded.watches.values, guarded.errands.values)
    }
    for errand in errands { errand.dismiss(isFromWithin: isEntered) }
    for watch in watches { watch.fail(KoruError.closed) }
    for job in jobs { job.end(.failed(KoruError.closed)) }
    failActions()
    dropAllStores()
  }

  public func statistics() throws -> Statistics {
    try perform { [self] in
      let script = try sweep()
      return Statistics(
        scriptHandles: script.handles, wrapperHandles: handles.count, hostHandles: hostValues.count,
        jobs: script.jobs + hostJobs.count + guarded.withLock { $0.jobs.count }, timers: timers.count)
    }
  }

  /// Runs `work` on the queue later, but not while the module is at a top-level await.
  func whenLoaded(_ work: @escaping @Sendable () -> Void) {
    queue.async { [self] in
      if held == nil { work() } else { held?.append(work) }
    }
  }

  /// Has the module loaded before whatever is put on the queue next.
  func prepare() throws {
    try guarded.withLock { guarded in
      guard !guarded.isClosed else { throw KoruError.closed }
      guard !guarded.isLoadQueued else { return }
      guarded.isLoadQueued = true
      // On the engine's own thread, since JavaScriptCore ties its timers to the run loop of the one that makes it.
      enqueue { self.loadBundle() }
    }
  }

  var isLoaded: Bool { failure == nil }

  /// Throws if the engine has no working module.
  func checkLoaded() throws {
    if let failure { throw failure }
  }

  func report(_ error: any Error) {
    let handler = guarded.withLock { $0.isClosed ? nil : $0.onUncaughtError }
    handler?(error)
  }

  /// The module has reached a top-level await. Timers and the host's jobs go on, and all else waits.
  func beginWaiting() {
    // At any other time the message is a damaged one, and the wait would never end.
    guard isEvaluating, held == nil else { return }
    held = []
  }

  func endWaiting(_ error: (any Error)?) {
    queue.async { [self] in
      guard let waiting = held.take() else { return }
      if !isClosed { enter { finishLoading { if let error { throw error } } } }
      for work in waiting { work() }
    }
  }

  private func loadBundle() {
    let script = ScriptContext()
    self.script = script
    script.offerInspection(as: module.name)
    finishLoading {
      isEvaluating = true
      defer { isEvaluating = false }
      try script.evaluate(module.bundle, for: self)
    }
  }

  private func finishLoading(after evaluate: () throws -> Void) {
    do {
      try evaluate()
      guard held == nil else { return }
      guard try send(.hello, { _ in }, reading: { try $0.string() }) == module.checksum else {
        throw KoruError(message: "It does not match the Swift bindings. Generate the package again.")
      }
      failure = nil
    } catch {
      services.close()
      tearDown()
      failure = .failedToLoad(error)
    }
  }

  private func tearDown() {
    held = nil
    failure = .closed
    script = nil
    queue.stop()
    timers.cancelAll()
    for job in hostJobs.values { job.cancel() }
    var values: HostValues? = hostValues
    (handles, hostValues, hostJobs, holdingJobs) = ([:], HostValues(), [:], [])
    Aside.free(&values)
    staticWatches.replace(\.self, with: [:])
  }
}

/// Only a debug build evaluates an assertion.
private var isDebugBuild: Bool {
  var isEvaluated = false
  func evaluate() -> Bool {
    isEvaluated = true
    return true
  }
  assert(evaluate())
  return isEvaluated
}

@Sendable private func printLog(_ level: KoruEngine.LogLevel, _ text: String) {
  if level == .warn || level == .error { printToStandardError(text) } else { print(text) }
}
