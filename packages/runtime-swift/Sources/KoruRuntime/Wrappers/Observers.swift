/// The subscribers of a state. Each gets the newest value when it has demand, and so misses those in between.
struct Observers<Value: Sendable> {
  private struct Observer {
    let sink: Sink<Value>
    /// What must live as long as the subscription.
    let kept: (any Sendable)?
    var demand = 0
    var isBehind = true
    var ending: Ending?
  }

  private var all: [Int: Observer] = [:]
  private var lastId = 0

  var isEmpty: Bool { all.isEmpty }

  mutating func add(_ sink: Sink<Value>, keeping kept: (any Sendable)? = nil, ending: Ending? = nil) -> Int {
    lastId += 1
    all[lastId] = Observer(sink: sink, kept: kept, ending: ending)
    return lastId
  }

  /// Gives what the subscription held, for the caller to free after its lock.
  mutating func remove(_ id: Int) -> Any? {
    all.removeValue(forKey: id)
  }

  mutating func request(_ count: Int, for id: Int, current: Value?) {
    guard let demand = all[id]?.demand else { return }
    all[id]?.demand = saturatingSum(demand, count)
    serve(id, current)
  }

  mutating func change(to value: Value) {
    for id in Array(all.keys) {
      all[id]?.isBehind = true
      serve(id, value)
    }
  }

  func setProblem(_ error: (any Error)?) {
    for observer in all.values { observer.sink.setProblem?(error) }
  }

  /// Ends each subscription once it has had the last value, or at once if there is none.
  mutating func end(_ ending: Ending, after last: Value?) {
    for id in Array(all.keys) {
      all[id]?.ending = ending
      if last == nil { all[id]?.isBehind = false }
      serve(id, last)
    }
  }

  private mutating func serve(_ id: Int, _ value: Value?) {
    guard var observer = all[id] else { return }
    if observer.isBehind, observer.demand > 0, let value {
      observer.demand -= 1
      observer.isBehind = false
      observer.sink.send(value)
    }
    all[id] = observer
    guard !observer.isBehind, let ending = observer.ending else { return }
    all[id] = nil
    observer.sink.end(ending)
  }
}

/// A state with its subscribers.
protocol Observed {
  associatedtype Value: Sendable

  /// Nil while there is none to give.
  var latest: Value? { get }
  var observers: Observers<Value> { get set }
}

/// One subscription to a state.
struct Observing<State: Observed>: Upstream {
  private let state: Locked<State>
  private let id: Int

  init(_ state: Locked<State>, id: Int, demand: Int) {
    (self.state, self.id) = (state, id)
    request(demand)
  }

  func request(_ count: Int) {
    state.withLock { $0.observers.request(count, for: id, current: $0.latest) }
  }

  func cancel() {
    _ = state.withLock { $0.observers.remove(id) }
  }
}
