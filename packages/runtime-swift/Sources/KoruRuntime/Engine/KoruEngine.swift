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

  private static let made = Locked(0)

  let module: KoruModule
  /// What an error calls this engine.
  let label: String
  let settings = Locked(Settings())
  /// A thread that needs both locks takes that of the settings first.
  private let present: Locked<Session>

  package init(module: KoruModule) {
    self.module = module
    let number = Self.made.withLock { made in
      made += 1
      return made
    }
    label = "\(module.name)'s engine \(number)"
    present = Locked(Session(module: module, label: label, settings: settings))
    session.engine = self
  }

  deinit {
    session.closeAfterPendingWork()
  }

  /// The session that gets new calls.
  var session: Session { present.withLock { $0 } }

  /// Gets errors that nobody handles: from timers, unhandled rejections, subscribers without `onThrow`, and in
  /// edition 2 states that cannot cross. It may be called on any thread. By default they are printed.
  public var onUncaughtError: @Sendable (any Error) -> Void {
    get { settings.withLock { $0.onUncaughtError } }
    set { settings.replace(\.onUncaughtError, with: newValue) }
  }

  /// Gets each line from `console`, on the engine's queue. By default they are printed.
  public var onLog: @Sendable (LogLevel, String) -> Void {
    get { settings.withLock { $0.onLog } }
    set { settings.replace(\.onLog, with: newValue) }
  }

  /// What `fetch`, `EventSource` and `XMLHttpRequest` go through. Nil turns them off, and `WebSocket` too.
  public var httpClient: (any KoruHTTPClient)? {
    get { settings.withLock { $0.httpClient } }
    set {
      settings.replace(\.httpClient, with: newValue)
      shareHTTPClient()
    }
  }

  /// What `WebSocket` goes through. Nil turns it off. Until it is set, `httpClient` serves if it can.
  public var webSocketClient: (any KoruWebSocketClient)? {
    get { settings.withLock { $0.socketClient } }
    set { settings.replace(\.webSocketClient, with: .some(newValue)) }
  }

  /// Where `localStorage` keeps its items. Without one that global is absent. Set it before the first call.
  public var storage: (any KoruStorage)? {
    get { settings.withLock { $0.storage } }
    set {
      settings.replace(\.storage, with: newValue)
      guard settings.withLock({ $0.usesStorage }) else { return }
      session.announce(.storageChanged, { _ in }, if: { $0.used(StorageService.self) != nil })
    }
  }

  /// Whether to look for a part of a state that was changed in place beneath a new root, which edition 2 would not show.
  /// `onUncaughtError` hears its path. Each change then costs more than a whole copy of the state.
  ///
  /// It is on in a debug build. Set it before a state is first used.
  public var checksStates: Bool {
    get { settings.withLock { $0.checksStates } }
    set { settings.replace(\.checksStates, with: newValue) }
  }

  /// How many seconds TypeScript may run without yielding before `onUncaughtError` hears of it, with the code
  /// `KORU_STALLED`. The report comes once for each stall, on another thread, from where the app may call `restart()`.
  ///
  /// Time in the app's own callbacks does not count. It is nil at first, which turns this off. A change applies from the
  /// next call on, and a value that is not above zero is refused through `onUncaughtError`.
  public var stallTimeout: TimeInterval? {
    get { settings.withLock { $0.stallTimeout } }
    set {
      if let newValue, !(newValue > 0) {
        let message = "The stallTimeout of \(label) must be above zero, or nil, so it cannot be \(newValue)."
        return onUncaughtError(KoruError(name: "RangeError", message: message))
      }
      settings.replace(\.stallTimeout, with: newValue)
      session.followStallTimeout()
    }
  }

  /// True from `close()` until `restart()`.
  public var isClosed: Bool { session.isClosed }

  /// Loads the module now, rather than at first use.
  public func load() throws {
    try session.perform {}
  }

  /// Fails every active and every later call with a `KoruError`, and frees all that the engine holds.
  ///
  /// Returns at once, even if TypeScript is running. No more of it starts, not even a `finally`.
  public func close() {
    session.close()
  }

  /// Ends the running script as `close()` does, and starts the module afresh at its next use. Every setting stays.
  ///
  /// Wrappers, streams and jobs from before fail with `KORU_CLOSED`. It returns at once, on any thread and in any callback,
  /// and also works after `close()`, after a failed load, and while the script spins.
  public func restart() {
    let next = Session(module: module, label: label, settings: settings)
    next.engine = self
    if settings.withLock({ $0.isLasting }) { next.keepStoresForGood() }
    let old = present.withLock { present in
      defer { present = next }
      return present
    }
    old.close()
  }

  public func statistics() throws -> Statistics {
    let session = session
    return try session.perform(session.statistics)
  }

  /// For the shared engine, which is never freed, and so may keep the stores of static properties and of constants.
  package func lasting() -> KoruEngine {
    settings.withLock { $0.isLasting = true }
    session.keepStoresForGood()
    return self
  }
}
