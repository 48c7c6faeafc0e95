/// What the engine does with the copy of a state, whatever its type.
protocol StateEvents: Sendable {
  func receive(_ reader: inout KoruReader) throws
  /// Fails those who observe it now.
  func fail(_ error: any Error)
}

/// The last value that the bridge has sent of one state, and those who observe it here.
final class StateCopy<Value: Sendable>: StateEvents {
  /// What a `STATE` message tells.
  private enum News: Int { case value, unreadable, completed, failed, replaced }

  private struct State: Observed {
    var current: Result<Value, any Error>?
    /// How the source ended.
    var ending: Ending?
    var observers = Observers<Value>()

    var latest: Value? { if case .success(let value) = current { value } else { nil } }
  }

  private let codec: KoruCodec<Value>
  private let state = Locked(State())

  init(_ codec: KoruCodec<Value>) {
    self.codec = codec
  }

  var current: Result<Value, any Error>? { state.withLock { $0.current } }

  func observe(_ opening: Opening, into sink: Sink<Value>, keeping kept: any Sendable) -> any Upstream {
    let id: Int? = state.withLock { state in
      guard case .failure(let error) = state.current else {
        return state.observers.add(sink, keeping: kept, ending: state.ending)
      }
      sink.end(.failed(error))
      return nil
    }
    guard let id else { return Ended() }
    return Observing(state, id: id, demand: opening.demand)
  }

  func receive(_ reader: inout KoruReader) throws {
    switch News(rawValue: try reader.int()) {
    case .value: update(Result { try reader.read(codec, at: "result") }.mapError(Mismatch.reported))
    case .unreadable: update(.failure(try reader.thrown()))
    case .completed: end(.completed)
    case .failed: end(.failed(try reader.thrown()))
    case .replaced: state.withLock { $0.ending = nil }
    case nil: throw KoruError.malformed
    }
  }

  func fail(_ error: any Error) {
    state.withLock { $0.observers.end(.failed(error), after: nil) }
  }

  private func end(_ ending: Ending) {
    state.withLock { state in
      state.ending = ending
      state.observers.end(ending, after: state.latest)
    }
  }

  private func update(_ next: Result<Value, any Error>) {
    // Outside the lock, since comparing takes time, and the old value's end may run code of the app's.
    let (old, isObserved) = state.withLock { ($0.latest, !$0.observers.isEmpty) }
    var isSame = false
    if isObserved, let old, case .success(let value) = next { isSame = areKnownEqual(old, value) }
    state.withLock { state in
      state.current = next
      switch next {
      case .success(let value): if !isSame { state.observers.change(to: value) }
      case .failure(let error): state.observers.end(.failed(error), after: nil)
      }
    }
    withExtendedLifetime(old) {}
  }
}
