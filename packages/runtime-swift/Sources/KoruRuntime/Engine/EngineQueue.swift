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

  /// Work that a caller waits for.
  private struct Errand {
    var work: (() -> Void)?
    var isDone = false
    /// Set once the caller has stopped spinning.
    var sleeper: DispatchSemaphore?
  }

  /// Work that never pauses still lets the run loop have a turn this often.
  private static let loopNanoseconds: UInt64 = 10_000_000
  private static let own = ThreadLocal()

  /// For the scripts that the run loop starts, such as the callbacks of a `FinalizationRegistry`.
  weak var engine: KoruEngine?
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
    if phase == .ended { DispatchQueue.global().async { self.perform(work, isBusy: false) } }
  }

  func sync(_ work: () -> Void) {
    guard ThreadStack.isLarge else { return handOver(work) }
    if tryTurn() || Spinning.wait(until: tryTurn) {
      work()
      pthread_mutex_unlock(turn)
      return
    }
    // The thread keeps the turn for this one, once all that came before has run.
    let (granted, done) = (DispatchSemaphore(value: 0), DispatchSemaphore(value: 0))
    async {
      granted.signal()
      done.wait()
    }
    granted.wait()
    work()
    done.signal()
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

  private func handOver(_ work: () -> Void) {
    withoutActuallyEscaping(work) { work in
      let errand = Locked(Errand(work: work))
      async {
        Self.runWork(of: errand)
        errand.withBriefLock { errand in
          errand.isDone = true
          return errand.sleeper
        }?.signal()
      }
      if Spinning.wait(until: { errand.withBriefLock { $0.isDone } }) { return }
      let done = DispatchSemaphore(value: 0)
      let isDone = errand.withBriefLock { errand in
        errand.sleeper = done
        return errand.isDone
      }
      if !isDone { done.wait() }
    }
  }

  /// No reference to the work is left when this returns, as its caller needs.
  @inline(never)
  private static func runWork(of errand: Locked<Errand>) {
    errand.withBriefLock { $0.work.take() }?()
  }

  private func startThread() {
    let thread = Thread { [self] in
      Self.own.pointer = UnsafeRawPointer(Unmanaged.passUnretained(self).toOpaque())
      run()
      Self.own.pointer = nil
    }
    thread.name = "koru.engine"
    thread.stackSize = ThreadStack.ofEngine
    #if canImport(Darwin)
      thread.qualityOfService = .userInitiated
    #endif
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
      while let work = batch.popLast() {
        isBusy = Spinning.now - lastEnd < Spinning.patience
        perform(work, isBusy: isBusy)
        lastEnd = Spinning.now
      }
      if isBusy, !Spinning.wait(until: { state.withBriefLock { !$0.isBusy || $0.unfinished > 0 } }) {
        state.withBriefLock { $0.isBusy = false }
      }
    }
  }

  private func perform(_ work: Work, isBusy: Bool) {
    pthread_mutex_lock(turn)
    withAutoreleasePool(work)
    pthread_mutex_unlock(turn)
    state.withBriefLock { state in
      state.unfinished -= 1
      state.isBusy = isBusy
    }
  }
}

private func withAutoreleasePool(_ body: () -> Void) {
  #if canImport(ObjectiveC)
    autoreleasepool(invoking: body)
  #else
    body()
  #endif
}
