import Dispatch

/// Keeps code of the app's away from an engine's turn, which that code may need or wait for.
///
/// Resuming a task is such code too. It takes a lock of the task's, which Swift holds while a cancellation handler runs.
enum Aside {
  private static var isThreadNeededByEngine: Bool { Session.current != nil || EngineQueue.current != nil }

  /// Runs the work on another thread, so the caller may hold any lock.
  static func later(_ work: @escaping @Sendable () -> Void) {
    DispatchQueue.global(qos: .userInitiated).async(execute: work)
  }

  /// Runs the work at once, unless an engine needs this thread.
  static func run(_ work: @escaping @Sendable () -> Void) {
    if isThreadNeededByEngine { later(work) } else { work() }
  }

  /// Lets go of a value whose `deinit` may be the app's. The caller must keep no reference to it.
  static func free<Value>(_ value: inout Value?) {
    guard isThreadNeededByEngine else {
      value = nil
      return
    }
    let held = Locked(value.take())
    later { _ = held.withLock { $0.take() } }
  }
}
