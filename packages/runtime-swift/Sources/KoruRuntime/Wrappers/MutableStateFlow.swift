/// A value that Swift changes and others watch: what a `BehaviorSubject` is in TypeScript.
public final class MutableStateFlow<Value: Sendable>: Sendable {
  private let state: Locked<(value: Value, observers: Observers<Value>)>

  public init(_ value: Value) {
    state = Locked((value, Observers()))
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
      let id = state.withLock { $0.observers.add(sink) }
      let observing = Observing { count in
        state.withLock { $0.observers.request(count, for: id, current: $0.value) }
      } onCancel: {
        state.withLock { $0.observers.remove(id) }
      }
      observing.request(opening.demand)
      return observing
    }
    return StateFlowWrapper(source: source, read: { self.value }, peek: { self.value })
  }
}
