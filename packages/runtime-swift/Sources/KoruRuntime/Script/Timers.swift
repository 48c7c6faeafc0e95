import Dispatch

/// A script's pending timers, behind one dispatch source, which alone would not keep their order.
struct Timers {
  fileprivate struct Timer: Comparable {
    let deadline: UInt64
    let id: Int

    static func < (a: Timer, b: Timer) -> Bool { (a.deadline, a.id) < (b.deadline, b.id) }
  }

  private let start = DispatchTime.now().uptimeNanoseconds
  private var deadlines: [Int: UInt64] = [:]
  /// Also holds timers that were removed, but never as its least, and never more of those than of the others.
  private var order = Heap<Timer>()
  fileprivate var source: (any DispatchSourceTimer)?
  /// Whether a turn that fires the timers is on the engine's queue. It arms the source as it ends.
  fileprivate var hasTurnQueued = false

  var count: Int { deadlines.count }

  var elapsedMilliseconds: Double { Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6 }

  mutating func remove(_ id: Int) {
    guard deadlines.removeValue(forKey: id) != nil else { return }
    if order.count > 2 * deadlines.count { order.keep { [deadlines] in deadlines[$0.id] == $0.deadline } }
    while let next = order.least, deadlines[next.id] != next.deadline { order.removeLeast() }
  }

  mutating func cancelAll() {
    source?.cancel()
    self = Timers()
  }

  fileprivate mutating func insert(_ timer: Timer) {
    remove(timer.id)
    deadlines[timer.id] = timer.deadline
    order.insert(timer)
    if order.least == timer { arm() }
  }

  fileprivate mutating func takeDue(by time: UInt64) -> Int? {
    guard let timer = order.least, timer.deadline <= time else { return nil }
    remove(timer.id)
    return timer.id
  }

  fileprivate func arm() {
    if !hasTurnQueued, let next = order.least {
      source?.schedule(deadline: DispatchTime(uptimeNanoseconds: next.deadline))
    }
  }
}

extension Session {
  func setTimer(_ id: Int, milliseconds: Double, for script: Script) {
    if script.timers.source == nil {
      let source = DispatchSource.makeTimerSource(queue: .global(qos: .userInitiated))
      source.setEventHandler { [weak self, weak script, queue] in
        queue.async { [weak self, weak script] in if let script { self?.fireTimers(of: script) } }
      }
      source.activate()
      script.timers.source = source
    }
    let delay = milliseconds > 0 ? UInt64(min(milliseconds, 1e12) * 1e6) : 0
    // The source would take two more threads to get there, and IndexedDB has such a timer for each of its events.
    if delay == 0, !script.timers.hasTurnQueued {
      script.timers.hasTurnQueued = true
      queue.async { [weak self, weak script] in
        script?.timers.hasTurnQueued = false
        if let script { self?.fireTimers(of: script) }
      }
    }
    script.timers.insert(Timers.Timer(deadline: DispatchTime.now().uptimeNanoseconds + delay, id: id))
  }

  /// Timers that these set wait for a later turn, so that other work gets the queue between them.
  private func fireTimers(of script: Script) {
    let now = DispatchTime.now().uptimeNanoseconds
    enter {
      while !isClosed, let id = script.timers.takeDue(by: now) { tell(script) { try message(.timer) { $0.index(id) } } }
    }
    script.timers.arm()
  }
}
