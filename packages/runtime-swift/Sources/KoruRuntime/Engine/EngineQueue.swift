import Foundation

#if !canImport(Darwin)
  internal import KoruJavaScriptCore
#endif

/// The serial queue of an engine.
///
/// Waking a thread costs more than most calls. So while work comes in quick succession, as from a loop that awaits
/// calls or items, each side waits a moment for the other before it sleeps. Occasional work makes nobody wait.
final class EngineQueue: @unchecked Sendable {
  private struct State {
    /// How much work has been submitted with `async`, and has not ended.
    var unfinished = 0
    /// The queue's thread is running or awaiting work that comes in quick succession.
    var isBusy = false
  }

  private static let patienceNanoseconds: UInt64 = 50_000

  /// For timers.
  let dispatchQueue = DispatchQueue(label: "koru.engine", autoreleaseFrequency: .workItem)
  private let state = Locked(State())
  /// Used only on the queue.
  private var lastEnd: UInt64 = 0

  func async(_ work: @escaping @Sendable () -> Void) {
    state.withLock { $0.unfinished += 1 }
    dispatchQueue.async { [self] in
      let isBusy = Self.now - lastEnd < Self.patienceNanoseconds
      work()
      lastEnd = Self.now
      state.withLock { $0 = State(unfinished: $0.unfinished - 1, isBusy: isBusy) }
      if isBusy, !waitBriefly(while: { $0.isBusy && $0.unfinished == 0 }) { state.withLock { $0.isBusy = false } }
    }
  }

  func sync(_ work: () -> Void) {
    state.withLock { $0.isBusy = false }
    dispatchQueue.sync(execute: work)
  }

  /// For a task that is about to suspend until the work that it has submitted answers. If that does so now, it need not.
  func letCatchUp() {
    _ = waitBriefly { $0.isBusy && $0.unfinished == 1 }
  }

  /// False if the condition still holds.
  private func waitBriefly(while condition: (State) -> Bool) -> Bool {
    let start = Self.now
    while state.withLock({ condition($0) }) {
      guard Self.now - start < Self.patienceNanoseconds else { return false }
      #if !canImport(Darwin)
        for _ in 0..<64 { koruPause() }
      #endif
      sched_yield()
    }
    return true
  }

  private static var now: UInt64 { DispatchTime.now().uptimeNanoseconds }
}
