#if DEBUG
  // How a session replaces its script while the app keeps what it holds. docs/bridge.md has the steps.
  extension Session {
    /// Runs the newest code that the server has sent. It must be called straight from the queue, with no call open.
    func takeUpServedCode() {
      guard !isClosed, let code = development.client?.takeNewestCode() else { return }
      enter { if isLoaded { reload(with: code) } else { startAgain(on: code) } }
      runHeldWork()
    }

    /// A script that ran in the server is gone with the connection, and so is every object that the app holds.
    func endIfScriptWasRemote() {
      if let side = development.sideScript, side.remote?.isLost == true { dropSideScript() }
      guard !isClosed, script?.remote?.isLost == true else { return }
      enter { say(.error, RemoteScript.lost.message) }
      close(with: RemoteScript.lost)
    }

    func makeScript(served code: ServedCode?) -> Script {
      guard let code, code.script == nil else { return enlist(Script(context: ScriptContext())) }
      let script = Script(context: nil)
      script.remote = RemoteScript(code)
      return enlist(script)
    }

    func dropSideScript() {
      if let side = development.sideScript.take() { release(side) }
    }

    /// The start has failed, or is at a top-level await, so the app holds nothing yet.
    private func startAgain(on code: ServedCode) {
      if let (candidate, hasStalled) = guarded.withLock({ $0.attempt.take() }) { candidate.wasAbandoned(hasStalled) }
      dropScript()
      failure = .stillLoading
      start(onFirstOf: candidates(code, before: offeredCandidates()))
    }

    private func reload(with code: ServedCode) {
      dropSideScript()
      let next = makeScript(served: code)
      development.sideScript = next
      load(code.script ?? "", into: next) { [self] error in
        defer { dropSideScript() }
        do {
          if let error { throw error }
          let notes = try handOver()
          guarded.withLock { $0.running = .devServer(digest: code.digest) }
          // The replies that told which sources may be replaced have gone to the reloader.
          replaceableWatches.formUnion(guarded.withLock { Array($0.watches.keys) })
          development.client?.send(.loaded(code.digest, notes: notes))
        } catch {
          refuse(code, for: error)
        }
      }
    }

    /// Lets the side script take the place of the one that serves the app, and gives its notes for the terminal.
    private func handOver() throws -> String {
      let held = try send(.handOver, { _ in }, reading: { try $0.string() })
      // A constructor may call the app, whose own calls must then find the new objects.
      swapScripts()
      do {
        return try send(.takeOver, { try $0.string(held) }, reading: { try $0.string() })
      } catch {
        swapScripts()
        throw error
      }
    }

    private func swapScripts() {
      (script, development.sideScript) = (development.sideScript, script)
    }
  }
#endif
