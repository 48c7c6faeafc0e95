// How a session starts: on the first candidate that loads. The built-in bundle is the last.
extension Session {
  /// Has the module loaded before whatever is put on the queue next.
  func prepare() throws {
    try guarded.withLock { guarded in
      guard !guarded.isClosed else { throw guarded.closedError }
      guard !guarded.isLoadQueued else { return }
      guarded.isLoadQueued = true
      // On the engine's own thread, since JavaScriptCore ties its timers to the run loop of the one that makes it.
      enqueue { self.start() }
    }
  }

  /// Runs `work` on the queue later, but not while the module is at a top-level await.
  func whenLoaded(_ work: @escaping @Sendable () -> Void) {
    queue.async { [self] in
      if held == nil { work() } else { held?.append(work) }
    }
  }

  private func start() {
    updateStallWatch()
    #if DEBUG
      start(onFirstOf: connectToDevServer(before: offeredCandidates()))
    #else
      start(onFirstOf: offeredCandidates())
    #endif
  }

  /// The source is not asked before a candidate is needed.
  func offeredCandidates() -> AnyIterator<Candidate> {
    let source = settings.withLock { $0.codeSource }
    var offered: AnyIterator<Candidate>?
    return AnyIterator { [self] in
      offered = offered ?? source?.candidates(for: self)
      return offered?.next()
    }
  }

  func start(onFirstOf candidates: AnyIterator<Candidate>) {
    let candidate = candidates.next() ?? Candidate(code: .builtIn, script: module.bundle)
    candidate.willLoad()
    let hasBegun = guarded.withLock { guarded in
      if !guarded.isClosed { (guarded.running, guarded.attempt) = (candidate.code, (candidate, false)) }
      return !guarded.isClosed
    }
    guard hasBegun else { return candidate.wasAbandoned(false) }
    #if DEBUG
      let script = makeScript(served: candidate.served)
    #else
      let script = enlist(Script(context: ScriptContext()))
    #endif
    self.script = script
    load(candidate.script, into: script) { [self] error in
      // Otherwise the session was closed meanwhile, and the candidate has heard of that.
      guard guarded.withLock({ $0.attempt.take() }) != nil else { return }
      guard let error else {
        failure = nil
        return candidate.didLoad()
      }
      dropScript()
      candidate.didFail(error)
      if candidate.code == .builtIn { fail(with: error) } else { start(onFirstOf: candidates) }
    }
    if script.isWaiting, held == nil { held = [] }
  }

  private func fail(with error: any Error) {
    failure = .failedToLoad(error)
    #if DEBUG
      // The next good save starts the session again, on this thread.
      if development.client != nil { return }
    #endif
    queue.stop()
  }

  /// Lets the app's work go on, unless a script that is to serve it is at a top-level await.
  func runHeldWork() {
    guard script?.isWaiting != true else { return }
    for work in held.take() ?? [] { work() }
  }
}
