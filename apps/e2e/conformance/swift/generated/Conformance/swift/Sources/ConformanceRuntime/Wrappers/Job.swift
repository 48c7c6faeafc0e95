/// One run of a call or a stream. It ends once: in success, failure or cancellation.
///
/// Dropping a job does not cancel it.
public final class Job: Sendable {
  private enum Phase { case active, finished, cancelled }

  private struct State {
    var phase = Phase.active
    var scope: CoroutineScope?
    var upstream: (any Upstream)?
    /// What was requested before there was an upstream.
    var earlyDemand = 0
    var onCancel: (@Sendable () -> Void)?
    /// Nil once the last callback has run.
    var joiners: [CheckedContinuation<Void, Never>]? = []
  }

  private let state = Locked(State())

  init() {}

  /// True until the job ends.
  public var isActive: Bool { state.withLock { $0.phase == .active } }

  /// True if the job ended by cancellation.
  public var isCancelled: Bool { state.withLock { $0.phase == .cancelled } }

  /// True once the job has ended, in whatever way.
  public var isCompleted: Bool { !isActive }

  /// Ends the job at once and stops its source. Does nothing if the job has ended.
  public func cancel() {
    guard let last = end(as: .cancelled) else { return }
    last.upstream?.cancel()
    last.onCancel?()
  }

  /// Returns once the job has ended and its last callback has run.
  public func join() async {
    await withCheckedContinuation { continuation in
      if state.withLock({ $0.joiners?.append(continuation) }) == nil { continuation.resume() }
    }
  }

  /// Joins the scope. `onCancel` runs at once if the job or the scope has been cancelled already.
  func enter(_ scope: CoroutineScope?, onCancel: @escaping @Sendable () -> Void) {
    let isActive = state.withLock { state in
      guard state.phase == .active else { return false }
      state.scope = scope
      state.onCancel = onCancel
      return true
    }
    guard isActive else { return onCancel() }
    guard let scope else { return }
    scope.attach(self)
    if !self.isActive { scope.detach(self) }
  }

  func connect(_ upstream: any Upstream) {
    let (phase, demand) = state.withLock { state in
      if state.phase == .active { state.upstream = upstream }
      return (state.phase, state.earlyDemand)
    }
    if phase == .cancelled { upstream.cancel() } else if demand > 0 { upstream.request(demand) }
  }

  func request(_ count: Int) {
    let upstream = state.withLock { state in
      if state.upstream == nil { state.earlyDemand = saturatingSum(state.earlyDemand, count) }
      return state.upstream
    }
    upstream?.request(count)
  }

  /// Ends the job as its source did. False if it had ended already.
  func finish(_ ending: Ending) -> Bool {
    if case .cancelled = ending { end(as: .cancelled) != nil } else { end(as: .finished) != nil }
  }

  /// The last callback has run.
  func settle() {
    let joiners = state.withLock { $0.joiners.take() }
    for joiner in joiners ?? [] { joiner.resume() }
  }

  private func end(as phase: Phase) -> State? {
    let last: State? = state.withLock { state in
      guard state.phase == .active else { return nil }
      defer { state = State(phase: phase, joiners: state.joiners) }
      return state
    }
    last?.scope?.detach(self)
    return last
  }
}
