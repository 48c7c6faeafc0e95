/// A value that Swift changes and others watch: what a `BehaviorSubject` is in TypeScript.
public final class MutableStateFlow<Value: Sendable>: Sendable {
  private struct State: Observed {
    var value: Value
    var observers = Observers<Value>()

    var latest: Value? { value }
  }

  private let state: Locked<State>

  public init(_ value: Value) {
    state = Locked(State(value: value))
  }

  public var value: Value {
    get { state.withLock { $0.value } }
    set {
      // The old value is freed after the lock, since its `deinit` may use this flow.
      var old = newValue
      state.withLock { state in
        swap(&state.value, &old)
        state.observers.change(to: newValue)
      }
    }
  }

  /// The read-only view, for a type that implements a generated protocol.
  public var wrapper: StateFlowWrapper<Value> {
    var source = Source<Value> { [state] opening, sink in
      Observing(state, id: state.withLock { $0.observers.add(sink) }, demand: opening.demand)
    }
    source.isState = true
    return StateFlowWrapper(source: source, read: { self.value }, peek: { self.value })
  }
}
