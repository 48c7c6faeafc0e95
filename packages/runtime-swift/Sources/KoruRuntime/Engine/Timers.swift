import Dispatch

/// An engine's pending timers, behind one dispatch source, which alone would not keep their order.
struct Timers {
  fileprivate struct Timer {
    let deadline: UInt64
    let id: Int
  }

  private let start = DispatchTime.now().uptimeNanoseconds
  /// The soonest last.
  private var pending: [Timer] = []
  private var deadlines: [Int: UInt64] = [:]
  fileprivate var source: (any DispatchSourceTimer)?

  var count: Int { pending.count }

  var elapsedMilliseconds: Double { Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6 }

  mutating func remove(_ id: Int) {
    guard let deadline = deadlines.removeValue(forKey: id) else { return }
    pending.remove(at: position(of: Timer(deadline: deadline, id: id)))
  }

  mutating func cancelAll() {
    source?.cancel()
    self = Timers()
  }

  fileprivate mutating func insert(_ timer: Timer) {
    remove(timer.id)
    deadlines[timer.id] = timer.deadline
    pending.insert(timer, at: position(of: timer))
    if pending.last?.id == timer.id { arm() }
  }

  fileprivate mutating func takeDue(by time: UInt64) -> Int? {
    guard let timer = pending.last, timer.deadline <= time else { return nil }
    remove(timer.id)
    return timer.id
  }

  fileprivate func arm() {
    if let next = pending.last { source?.schedule(deadline: DispatchTime(uptimeNanoseconds: next.deadline)) }
  }

  private func position(of timer: Timer) -> Int {
    var (low, high) = (0, pending.count)
    while low < high {
      let middle = (low + high) / 2
      if (pending[middle].deadline, pending[middle].id) > (timer.deadline, timer.id) {
        low = middle + 1
      } else {
        high = middle
      }
    }
    return low
  }
}

extension KoruEngine {
  func setTimer(_ id: Int, milliseconds: Double) {
    if timers.source == nil {
      let source = DispatchSource.makeTimerSource(queue: .global(qos: .userInitiated))
      source.setEventHandler { [weak self, queue] in queue.async { [weak self] in self?.fireTimers() } }
      source.activate()
      timers.source = source
    }
    let delay = milliseconds > 0 ? UInt64(min(milliseconds, 1e12) * 1e6) : 0
    timers.insert(Timers.Timer(deadline: DispatchTime.now().uptimeNanoseconds + delay, id: id))
  }

  /// Timers that these set wait for a later turn, so that other work gets the queue between them.
  private func fireTimers() {
    let now = DispatchTime.now().uptimeNanoseconds
    enter {
      while !isClosed, let id = timers.takeDue(by: now) { tell(.timer, id) }
    }
    timers.arm()
  }
}
