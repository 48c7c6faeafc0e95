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
      state.withLock { state in
        state.value = newValue
        state.observers.change(to: newValue)
      }
    }
  }

  /// The read-only view, for a type that implements a generated protocol.
  public var wrapper: StateFlowWrapper<Value> {
    let source = Source<Value> { [state] opening, sink in
      Observing(state, id: state.withLock { $0.observers.add(sink) }, demand: opening.demand)
    }
    return StateFlowWrapper(source: source, read: { self.value }, peek: { self.value })
  }
}
