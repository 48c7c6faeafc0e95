import Dispatch

// Actions that the app sends without waiting. Each either runs or is reported.

/// Gets, on the main actor, the failure of an action that was sent without waiting.
public typealias KoruFailureHandler = @MainActor @Sendable (any Error) -> Void

struct SentAction: Sendable {
  let code: @Sendable () throws -> Void
  let onThrow: KoruFailureHandler?
  /// Kept alive until the action has run.
  let engine: KoruEngine
}

extension KoruEngine {
  /// Returns at once, and runs `action` on the engine's thread when the engine gets to it.
  ///
  ///     engine.withoutWaiting { try signOut(engine: engine) }
  ///
  /// The action keeps its place among the calls of this thread, and the engine does nothing else meanwhile.
  /// In a callback from TypeScript there is nothing to wait for, so it runs right there.
  /// - Parameters:
  ///   - action: Makes synchronous calls on this engine.
  ///   - onThrow: Gets what the action throws, or why it will never run. By default that goes to `onUncaughtError`.
  public func withoutWaiting(_ action: @escaping @Sendable () throws -> Void, onThrow: KoruFailureHandler? = nil) {
    session.send(SentAction(code: action, onThrow: onThrow, engine: self))
  }

  /// Only a wrapper has an engine to wait for, so on any other receiver the action runs here.
  package func send<Receiver: Sendable>(
    _ action: @escaping @Sendable (Receiver) throws -> Void, to receiver: Receiver, onThrow: KoruFailureHandler?
  ) {
    if let target = (receiver as? KoruObject)?.koruTarget {
      return target.session.send(SentAction(code: { try action(receiver) }, onThrow: onThrow, engine: target.engine))
    }
    do { try action(receiver) } catch { session.report(error, to: onThrow) }
  }
}

extension Session {
  fileprivate func send(_ action: SentAction) {
    do {
      // The later calls of a callback go ahead of the queue, so only this keeps the action before them.
      if isEntered, isLoaded { return try perform(action.code) }
      try prepare()
      let id = try guarded.withLock { guarded in
        guard !guarded.isClosed else { throw KoruError.closed }
        guarded.lastJob += 1
        guarded.actions[guarded.lastJob] = action
        return guarded.lastJob
      }
      whenLoaded { [self] in
        if let sent = guarded.withLock({ $0.isClosed ? nil : $0.actions.removeValue(forKey: id) }) { run(sent) }
      }
    } catch {
      report(error, to: action.onThrow)
    }
  }

  /// Reports the actions that have yet to start. Called once the session is closed.
  func failActions() {
    let actions = guarded.withLock { guarded in
      defer { guarded.actions = [:] }
      return guarded.actions
    }
    for (_, action) in actions.sorted(by: { $0.key < $1.key }) { report(KoruError.closed, to: action.onThrow) }
  }

  private func run(_ action: SentAction) {
    do {
      try checkLoaded()
      try enter(action.code)
    } catch {
      report(error, to: action.onThrow)
    }
  }

  /// Unlike other errors, these are reported after the engine is closed too, since the app would miss an action.
  fileprivate func report(_ error: any Error, to onThrow: KoruFailureHandler?) {
    let handler = onThrow ?? { self.passOnUncaught($0) }
    DispatchQueue.main.async { MainActor.assumeIsolated { handler(error) } }
  }
}

/// Every wrapper. It is a protocol so that an action gets the wrapper under its own type.
public protocol KoruReceiver: Sendable {
  var koruEngine: KoruEngine { get }
}

extension KoruObject: KoruReceiver {}

extension KoruReceiver {
  /// Returns at once, and runs `action` with this wrapper when the engine gets to it.
  ///
  ///     shop.withoutWaiting { try $0.add(product: product) }
  ///
  /// See `KoruEngine.withoutWaiting` for its order, its thread and its failures.
  public func withoutWaiting(_ action: @escaping @Sendable (Self) throws -> Void, onThrow: KoruFailureHandler? = nil) {
    koruEngine.send(action, to: self, onThrow: onThrow)
  }
}
