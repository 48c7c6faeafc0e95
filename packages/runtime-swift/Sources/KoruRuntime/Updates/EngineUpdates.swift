extension KoruEngine {
  /// Where the engine looks for code that is newer than the built-in bundle. Set it before the first call: it applies
  /// from the next start on, and a start never waits for the network.
  ///
  /// `onUncaughtError` hears of a stored update that is altered or does not load. The last good code then runs instead.
  public var updates: KoruUpdates? {
    get { settings.withLock { $0.codeSource as? KoruUpdates } }
    set {
      let isLate = updates == nil && newValue != nil && runningCode != nil && !isClosed
      settings.replace(\.codeSource, with: newValue)
      shareHTTPClient()
      guard isLate else { return }
      let text =
        "updates was set after \(label) had loaded, so it applies from restart() on. Set it before the first call."
      session.enqueue { [session] in session.log(.warn, text) }
    }
  }

  /// The code that the engine runs, or is loading. Nil before its first use. Asking loads nothing, and never waits.
  public var runningCode: KoruCode? { session.guarded.withLock { $0.running } }

  /// Has `updates` download through this engine's client.
  func shareHTTPClient() {
    // The client that is replaced is freed after the locks.
    _ = settings.withLock { settings in
      (settings.codeSource as? KoruUpdates)?.httpClient.withLock { shared in
        defer { shared = settings.httpClient }
        return shared
      }
    }
  }
}

extension KoruUpdates: CodeSource {
  func candidates(for session: Session) -> AnyIterator<Candidate> {
    let launch = UpdateLaunch(store: store) { [weak session] in session?.report($0) }
    return AnyIterator {
      launch.next().map { loading in
        Candidate(
          code: loading.update.code, script: loading.script, didLoad: { loading.loaded() },
          didFail: { loading.failed($0) }, wasAbandoned: { loading.abandoned(hasStalled: $0) })
      }
    }
  }
}
