import Foundation

/// Runs an engine's work in order, on a thread of its own with a run loop and a large stack.
///
/// Waking a thread costs more than most calls. So a caller whose own stack is large enough takes the thread's turn, and
/// while work comes in quick succession each side waits a moment for the other before it sleeps. Occasional work makes
/// nobody wait.
final class EngineQueue: @unchecked Sendable {
  private typealias Work = @Sendable () -> Void

  private enum Phase { case new, running, stopping, ended }

  private struct State {
    var phase = Phase.new
    var pending: [Work] = []
    /// How much work has been submitted, and has not ended.
    var unfinished = 0
    /// The thread is running or awaiting work that comes in quick succession.
    var isBusy = false
    /// Set while the thread is in its run loop.
    var sleepingIn: EngineRunLoop?
    /// The run loop has woken, and waits for the turn.
    var isTurnWanted = false
  }

  /// Work that never pauses still lets the run loop have a turn this often.
  private static let loopNanoseconds: UInt64 = 10_000_000
  private static let own = ThreadLocal()

  /// For the scripts that the run loop starts, such as the callbacks of a `FinalizationRegistry`.
  weak var session: Session?
  let priority = ThreadPriority()
  private let state = Locked(State())
  /// Held by whichever thread may use the engine.
  private let turn = UnsafeMutablePointer<pthread_mutex_t>.allocate(capacity: 1)

  init() {
    pthread_mutex_init(turn, nil)
  }

  deinit {
    pthread_mutex_destroy(turn)
    turn.deallocate()
  }

  /// The one whose thread this is.
  static var current: EngineQueue? { own.pointer.map { Unmanaged.fromOpaque($0).takeUnretainedValue() } }

  func async(_ work: @escaping @Sendable () -> Void) {
    let (phase, loop) = state.withBriefLock { state in
      defer { if state.phase == .new { state.phase = .running } }
      state.unfinished += 1
      if state.phase != .ended { state.pending.append(work) }
      return (state.phase, state.sleepingIn.take())
    }
    loop?.wake()
    if phase == .new { startThread() }
    if phase == .ended { DispatchQueue.global().async { self.perform(isBusy: false, work) } }
  }

  /// Drops the work if the queue has never had any, and so starts no thread.
  func asyncIfStarted(_ work: @escaping @Sendable () -> Void) {
    if state.withBriefLock({ $0.phase != .new }) { async(work) }
  }

  /// Ends the thread once it has done its work. What comes later still runs, in any order.
  func stop() {
    let loop = state.withBriefLock { state in
      if state.phase != .ended { state.phase = state.phase == .new ? .ended : .stopping }
      return state.sleepingIn.take()
    }
    loop?.wake()
  }

  /// For a task that is about to suspend until the work that it has submitted answers. If that does so now, it need not.
  func letCatchUp() {
    _ = Spinning.wait { state.withBriefLock { !$0.isBusy || $0.unfinished != 1 } }
  }

  /// The run loop calls these around its sleep.
  func giveUpTurn() {
    pthread_mutex_unlock(turn)
  }

  func retakeTurn() {
    state.withBriefLock { $0.isTurnWanted = true }
    pthread_mutex_lock(turn)
    state.withBriefLock { $0.isTurnWanted = false }
  }

  /// Takes the turn if no work is waiting for it.
  func tryTurn() -> Bool {
    state.withBriefLock { state in
      state.isBusy = false
      return state.unfinished == 0 && !state.isTurnWanted
    } && pthread_mutex_trylock(turn) == 0
  }

  private func startThread() {
    let thread = Thread { [self] in
      Self.own.pointer = UnsafeRawPointer(Unmanaged.passUnretained(self).toOpaque())
      priority.own(during: run)
      Self.own.pointer = nil
    }
    thread.name = "koru.engine"
    thread.stackSize = ThreadStack.ofEngine
    ThreadPriority.set(of: thread)
    thread.start()
  }

  private func run() {
    let loop = EngineRunLoop()
    defer { loop.close() }
    var (lastEnd, lastLoop) = (UInt64(0), Spinning.now)
    var batch: [Work] = []
    while true {
      let phase = state.withBriefLock { state in
        swap(&batch, &state.pending)
        if batch.isEmpty, state.phase == .stopping { state.phase = .ended }
        state.sleepingIn = batch.isEmpty && state.phase == .running ? loop : nil
        return state.phase
      }
      if phase == .ended { return }
      if batch.isEmpty || Spinning.now - lastLoop > Self.loopNanoseconds {
        retakeTurn()
        withAutoreleasePool { loop.run(maySleep: batch.isEmpty) }
        giveUpTurn()
        lastLoop = Spinning.now
      }
      var isBusy = false
      batch.reverse()
      while !batch.isEmpty {
        isBusy = Spinning.now - lastEnd < Spinning.patience
        // The work is freed with the turn too, so that a `deinit` on this thread can always use the engine.
        perform(isBusy: isBusy) { batch.removeLast()() }
        lastEnd = Spinning.now
      }
      if isBusy, !Spinning.wait(until: { state.withBriefLock { !$0.isBusy || $0.unfinished > 0 } }) {
        state.withBriefLock { $0.isBusy = false }
      }
    }
  }

  private func perform(isBusy: Bool, _ work: () -> Void) {
    pthread_mutex_lock(turn)
    withAutoreleasePool(work)
    pthread_mutex_unlock(turn)
    state.withBriefLock { state in
      state.unfinished -= 1
      state.isBusy = isBusy
    }
  }
}

func withAutoreleasePool(_ body: () throws -> Void) rethrows {
  #if canImport(ObjectiveC)
    try autoreleasepool(invoking: body)
  #else
    try body()
  #endif
}
