import Foundation

/// Work that needs an engine's turn, and whose caller waits for it.
final class Errand: @unchecked Sendable {
  private enum Phase {
    case pending
    /// The engine's thread keeps the turn for the caller, which runs the work itself.
    case granted
    case done
    /// The engine was closed, and the caller has left.
    case dismissed
  }

  private struct State {
    var phase = Phase.pending
    var work: (() -> Void)?
    /// Set once the caller has stopped spinning.
    var sleeper: DispatchSemaphore?
  }

  private let state: Locked<State>
  /// Held by a caller whose stack is large enough for a script. Waiting on a mutex lends it the engine's priority.
  private let borrower = ThreadStack.isLarge ? Locked(()) : nil

  init(_ work: @escaping () -> Void) {
    state = Locked(State(work: work))
  }

  /// Returns once the work has run, or with false once the engine is closed.
  /// - Parameter isServed: Runs as soon as the wait is over, before a caller runs the work itself.
  func complete(in session: Session, isServed: () -> Void) -> Bool {
    func awaitTurn() -> Bool {
      session.whenLoaded { [self] in serve() }
      let phase = wait(for: session)
      isServed()
      if phase == .granted { runWork() }
      return phase != .dismissed
    }
    guard let borrower else { return awaitTurn() }
    return borrower.withLock { _ in awaitTurn() }
  }

  /// Lets the caller leave. Work that has not started never does.
  /// - Parameter isFromWithin: The call that is running has itself closed the engine, and so gets its result.
  func dismiss(isFromWithin: Bool) {
    if isFromWithin, state.withBriefLock({ $0.work == nil }) { return }
    _ = advance(to: .dismissed)
  }

  private func serve() {
    guard let borrower else {
      runWork()
      _ = advance(to: .done)
      return
    }
    if advance(to: .granted) { borrower.withLock { _ in } }
  }

  /// No reference to the work is left when this returns, so that the caller is the one who frees what it holds.
  @inline(never)
  private func runWork() {
    state.withBriefLock { $0.phase == .dismissed ? nil : $0.work.take() }?()
  }

  /// False if the caller's wait had ended already.
  private func advance(to phase: Phase) -> Bool {
    let (wasPending, sleeper) = state.withBriefLock { state in
      defer { if state.phase == .pending { state.phase = phase } }
      return (state.phase == .pending, state.sleeper.take())
    }
    sleeper?.signal()
    return wasPending
  }

  private func wait(for session: Session) -> Phase {
    if !Spinning.wait(until: { state.withBriefLock { $0.phase != .pending } }) { sleep(on: session) }
    return state.withBriefLock { $0.phase }
  }

  private func sleep(on session: Session) {
    let sleeper = DispatchSemaphore(value: 0)
    let isPending = state.withBriefLock { state in
      state.sleeper = sleeper
      return state.phase == .pending
    }
    guard isPending else { return }
    let (isClosed, isFromWithin) = session.guarded.withLock { guarded in
      guarded.errands[ObjectIdentifier(self)] = self
      return (guarded.isClosed, guarded.isClosedFromWithin)
    }
    if isClosed { dismiss(isFromWithin: isFromWithin) }
    session.queue.priority.lend { sleeper.wait() }
    session.guarded.withLock { $0.errands[ObjectIdentifier(self)] = nil }
  }
}
