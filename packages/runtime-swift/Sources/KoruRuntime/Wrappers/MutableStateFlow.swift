/// A value that Swift changes and others watch: what a `BehaviorSubject` is in TypeScript.
public final class MutableStateFlow<Value: Sendable>: Sendable {
  private struct Watcher {
    let sink: Sink<Value>
    var demand = 0
    var isBehind = true

    mutating func offer(_ value: Value) {
      guard isBehind, demand > 0 else { return }
      demand -= 1
      isBehind = false
      sink.send(value)
    }
  }

  private struct Watch: Upstream {
    let flow: MutableStateFlow
    let id: Int

    func request(_ count: Int) {
      flow.state.withLock { state in
        guard var watcher = state.watchers[id] else { return }
        watcher.demand = saturatingSum(watcher.demand, count)
        watcher.offer(state.value)
        state.watchers[id] = watcher
      }
    }

    func cancel() {
      _ = flow.state.withLock { $0.watchers.removeValue(forKey: id) }
    }
  }

  private let state: Locked<(value: Value, watchers: [Int: Watcher], lastId: Int)>

  public init(_ value: Value) {
    state = Locked((value, [:], 0))
  }

  public var value: Value {
    get { state.withLock { $0.value } }
    set {
      state.withLock { state in
        state.value = newValue
        for index in state.watchers.values.indices {
          state.watchers.values[index].isBehind = true
          state.watchers.values[index].offer(newValue)
        }
      }
    }
  }

  /// The read-only view, for a type that implements a generated protocol.
  public var wrapper: StateFlowWrapper<Value> {
    let source = Source<Value> { [self] opening, sink in
      let id = state.withLock { state in
        state.lastId += 1
        state.watchers[state.lastId] = Watcher(sink: sink)
        return state.lastId
      }
      let watch = Watch(flow: self, id: id)
      watch.request(opening.demand)
      return watch
    }
    return StateFlowWrapper(source: source) { self.value }
  }
}
