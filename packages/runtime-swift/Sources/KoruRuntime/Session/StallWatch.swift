import Foundation

/// Notices, from another thread, that a script has run for too long without yielding.
///
/// It counts its own looks at the script rather than reading a clock. So a call pays for no clock, and time in which the
/// whole app was suspended does not count. It makes no looks while the engine is idle.
final class StallWatch: Sendable {
  private struct State {
    /// For each open call, the outermost first: whether it runs the script, and not a callback of the app's.
    var calls: [Bool] = []
    /// How many looks have found the script running in the present outermost call.
    var looks = 0
    var isLookPlanned = false
  }

  private let state = Locked(State())
  private let interval: DispatchTimeInterval
  /// The first look may come at any moment of a call, so this is one more than the intervals in the time-out.
  private let limit: Int
  private let onStall: @Sendable () -> Void
  /// A serial queue gets a thread even while the app's work has taken all those of the global queues.
  private let queue = DispatchQueue(label: "koru.stalls")

  init(timeout: TimeInterval, onStall: @escaping @Sendable () -> Void) {
    let milliseconds = min(timeout, 1e6) * 1000
    let step = min(max(milliseconds / 8, 1), 250).rounded(.up)
    interval = .milliseconds(Int(step))
    limit = Int((milliseconds / step).rounded(.up)) + 1
    self.onStall = onStall
  }

  func push(isScript: Bool) {
    let needsLook = state.withLock { state in
      if state.calls.isEmpty { state.looks = 0 }
      state.calls.append(isScript)
      defer { state.isLookPlanned = true }
      return !state.isLookPlanned
    }
    if needsLook { planLook() }
  }

  func pop() {
    state.withLock { _ = $0.calls.popLast() }
  }

  private func planLook() {
    queue.asyncAfter(deadline: .now() + interval) { self.look() }
  }

  private func look() {
    let (isStalled, goesOn) = state.withLock { state in
      let isRunning = state.calls.last == true
      if isRunning { state.looks += 1 }
      // After a report there is nothing more to find, until another call begins.
      state.isLookPlanned = !state.calls.isEmpty && state.looks < limit
      return (isRunning && state.looks == limit, state.isLookPlanned)
    }
    if goesOn { planLook() }
    if isStalled { onStall() }
  }
}

extension Session {
  /// Takes up a changed `stallTimeout` before the next call. Any thread may call this.
  func followStallTimeout() {
    queue.asyncIfStarted { self.updateStallWatch() }
  }

  func updateStallWatch() {
    stallWatch = settings.withLock { $0.stallTimeout }.map { timeout in
      let message = "The script of \(label) has run for \(timeout) s without yielding. restart() replaces it."
      let error = KoruError(name: "StalledError", message: message, code: KoruError.stalledCode)
      return StallWatch(timeout: timeout) { [weak self] in
        guard let self, !isClosed else { return }
        guarded.withLock { $0.attempt?.hasStalled = true }
        passOnUncaught(error)
      }
    }
  }

  /// Runs code of the app's, whose time is not the script's. Needs the turn.
  @inline(__always)
  func callingApp<Value>(_ body: () throws -> Value) rethrows -> Value {
    let watch = stallWatch
    watch?.push(isScript: false)
    defer { watch?.pop() }
    return try body()
  }
}
