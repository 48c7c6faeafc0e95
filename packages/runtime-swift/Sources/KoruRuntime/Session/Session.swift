/// An engine from one restart to the next: one thread, and one space of handles, jobs and watches.
///
/// A wrapper belongs to one session, so it can never reach an object of the next.
final class Session: @unchecked Sendable {
  struct Guarded {
    var isClosed = false
    /// Whether code that TypeScript had called has closed the session.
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
    /// Those of its scripts, which can be released without the turn.
    var resources: [ScriptResources] = []
    /// Whether a script has opened a file in the data directory, which then cannot change.
    var isDirectoryInUse = false
    /// The code that is loaded or loading. Nil before the start.
    var running: KoruCode?
    /// The candidate whose load is under way.
    var attempt: (candidate: Candidate, hasStalled: Bool)?
    /// What calls fail with once it is closed.
    var closedError = KoruError.closed
    #if DEBUG
      var devClient: DevClient?
    #endif
  }

  let module: KoruModule
  /// What an error calls the engine.
  let label: String
  let settings: Locked<Settings>
  /// Set once, before the session is used. Wrappers keep the engine alive, and the engine its present session.
  weak var engine: KoruEngine?
  let queue = EngineQueue()
  let guarded = Locked(Guarded())
  /// Of the static properties that are state streams, by member.
  let staticWatches = Locked<[Int: any Sendable]>([:])
  let keptStores = Locked(KeptStores())

  // These are used only on the queue.
  /// The one that gets the app's calls.
  @exclusivity(unchecked) var script: Script? { didSet { updatePlainContext() } }
  /// The script's context, if a message needs nothing else. It spares each call the counting of two references.
  @exclusivity(unchecked) private(set) var plainContext: ScriptContext?
  /// Why no call can be made; nil while the session works.
  @exclusivity(unchecked) var failure: KoruError? = .stillLoading
  var handles: [Int: Weak<Handle>] = [:]
  var hostValues = HostValues()
  /// The watches of properties that may come to hold another stream.
  @exclusivity(unchecked) var replaceableWatches: Set<Int> = []
  /// The buffered streams that hold back items.
  @exclusivity(unchecked) var holdingJobs: [any ScriptJobEvents] = []
  /// While the module is at a top-level await: what the app has asked for since.
  @exclusivity(unchecked) var held: [@Sendable () -> Void]?
  /// Nil unless the app has set a `stallTimeout`.
  @exclusivity(unchecked) var stallWatch: StallWatch? { didSet { updatePlainContext() } }
  /// The locked `DataDirectory`, while a script holds it. A package that keeps no data lacks that type.
  weak var dataDirectory: AnyObject?
  #if DEBUG
    @exclusivity(unchecked) var development = Development()
  #endif

  init(module: KoruModule, label: String, settings: Locked<Settings>) {
    self.module = module
    self.label = label
    self.settings = settings
    queue.session = self
  }

  var isClosed: Bool { guarded.withLock { $0.isClosed } }

  var isLoaded: Bool { failure == nil }

  /// The script that gets the app's calls, and during a live reload the other one.
  var scripts: [Script] {
    #if DEBUG
      [script, development.sideScript].compactMap { $0 }
    #else
      script.map { [$0] } ?? []
    #endif
  }

  var checksStates: Bool { settings.withLock { $0.checksStates } }

  /// Throws if the session has no working module.
  func checkLoaded() throws {
    if let failure { throw guarded.withLock { $0.isClosed ? $0.closedError : failure } }
  }

  /// Any thread may call this, and it does not wait for the script.
  func close(with error: KoruError = .closed) {
    let last: Guarded = guarded.withLock { guarded in
      (guarded.isClosed, guarded.isClosedFromWithin, guarded.closedError) = (true, isEntered, error)
      // At once, since a call that finds the queue idle and the module loaded goes ahead.
      if !guarded.isLoadQueued { queue.stop() }
      queue.async { self.tearDown() }
      defer { (guarded.jobs, guarded.watches, guarded.attempt) = ([:], [:], nil) }
      return guarded
    }
    if let (candidate, hasStalled) = last.attempt { candidate.wasAbandoned(hasStalled) }
    // A script that spins never lets the queue get to them.
    for resources in last.resources { Aside.later(resources.release) }
    for errand in last.errands.values { errand.dismiss(isFromWithin: isEntered) }
    for watch in last.watches.values { watch.fail(error) }
    for job in last.jobs.values { job.end(.failed(error)) }
    #if DEBUG
      // Even from within a callback: a remote script that waits for it would keep Node from loading the next one.
      last.devClient?.close()
    #endif
    failActions()
    dropAllStores()
  }

  /// For the engine's `deinit`, whose thread may hold any lock.
  func closeAfterPendingWork() {
    queue.asyncIfStarted { self.close() }
  }

  /// Needs the turn.
  func statistics() throws -> KoruEngine.Statistics {
    let bridge = try sweep()
    return KoruEngine.Statistics(
      scriptHandles: bridge.handles, wrapperHandles: handles.count, hostHandles: hostValues.count,
      jobs: bridge.jobs + (script?.resources.jobCount ?? 0) + guarded.withLock { $0.jobs.count },
      timers: script?.timers.count ?? 0)
  }

  /// Needs the turn.
  func log(_ level: KoruEngine.LogLevel, _ text: String) {
    #if DEBUG
      development.client?.forward(.log(level, text))
    #endif
    passOnLog(level, text)
  }

  func passOnLog(_ level: KoruEngine.LogLevel, _ text: String) {
    callingApp { settings.withLock { $0.onLog }(level, text) }
  }

  /// Tells the app of an error that nobody handles, unless the session is closed. Needs the turn.
  func report(_ error: any Error) {
    if !isClosed { callingApp { passOnUncaught(error) } }
  }

  /// Any thread may call this.
  func passOnUncaught(_ error: any Error) {
    #if DEBUG
      guarded.withLock { $0.devClient }?.forward(.uncaught(.describing(error)))
    #endif
    settings.withLock { $0.onUncaughtError }(error)
  }

  /// Frees all that the session holds, and lets its thread end.
  func tearDown() {
    held = nil
    failure = .closed
    dropScript()
    queue.stop()
    staticWatches.replace(\.self, with: [:])
  }

  /// Releases the script, and empties the tables that it has filled.
  func dropScript() {
    #if DEBUG
      dropSideScript()
    #endif
    if let script = script.take() { release(script) }
    var values: HostValues? = hostValues
    (handles, hostValues, holdingJobs) = ([:], HostValues(), [])
    Aside.free(&values)
  }

  private func updatePlainContext() {
    plainContext = stallWatch == nil ? script?.context : nil
  }
}
