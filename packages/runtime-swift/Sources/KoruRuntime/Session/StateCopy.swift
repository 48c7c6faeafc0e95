/// What the engine does with the copy of a state, whatever its type.
protocol StateEvents: Sendable {
  /// Says whether it has taken the news. If not, the bridge goes on with a whole value.
  func receive(_ reader: inout KoruReader) throws -> Bool
  /// Fails those who observe it now.
  func fail(_ error: any Error)
}

/// The last value that the bridge has sent of one state, and those who observe it here.
///
/// A stream's `value` reads a shared copy, which follows a property to its next source. A subscription that calls the
/// member anew has a copy of its own, which mirrors a shared one for as long as both have the same source.
final class StateCopy<Value: Sendable>: StateEvents, @unchecked Sendable {
  private enum Change {
    case good(Value)
    /// A state that cannot cross, for which the last good one stands in.
    case bad(any Error)
    case unreadable(any Error)
    case ended(Ending)
  }

  private struct State: Observed {
    /// The last state that could be read.
    var good: Value?
    /// Set while the present state is a bad one that the observers survive.
    var problem: (any Error)?
    /// Set while the state cannot be read, and nothing stands in for it.
    var failure: (any Error)?
    /// How the source ended.
    var ending: Ending?
    var observers = Observers<Value>()

    var latest: Value? { failure == nil ? good : nil }
  }

  private let states: StateReader<Value>
  private let isShared: Bool
  private let state = Locked(State())

  // These are used only on the engine's queue.
  private var mirrors: [Weak<StateCopy>] = []
  private var isMirroring = false
  private weak var mirrored: StateCopy?

  init(_ codec: KoruCodec<Value>, isShared: Bool) {
    states = StateReader(codec)
    self.isShared = isShared
  }

  /// Nil until the bridge has told of the state.
  var current: Result<Value, any Error>? {
    state.withLock { state in state.latest.map { .success($0) } ?? (state.failure ?? state.problem).map { .failure($0) }
    }
  }

  var lastGood: Value? { state.withLock { $0.good } }

  func observe(_ opening: Opening, into sink: Sink<Value>, keeping kept: any Sendable) -> any Upstream {
    let id: Int? = state.withLock { state in
      if let failure = state.failure {
        sink.end(.failed(failure))
        return nil
      }
      if let problem = state.problem { sink.setProblem?(problem) }
      // Without a value to wait for, an ending would never be delivered.
      if let ending = state.ending, state.latest == nil {
        sink.end(ending)
        return nil
      }
      return state.observers.add(sink, keeping: kept, ending: state.ending)
    }
    guard let id else { return Ended() }
    return Observing(state, id: id, demand: opening.demand)
  }

  func receive(_ reader: inout KoruReader) throws -> Bool {
    let session = reader.session
    switch StateNews(rawValue: try reader.int()) {
    case .value:
      do {
        accept(try states.readValue(&reader))
      } catch {
        refuse(Mismatch.reported(error), in: session)
        return false
      }
    case .patch:
      do { accept(try states.readPatch(reader)) } catch { return false }
    case .bad: refuse(try reader.thrown(), in: session)
    case .report: if let problem = state.withLock({ $0.problem }) { session.report(problem) }
    case .inherited:
      let older = try session.watch(numbered: reader.int()) as? StateCopy
      if session.module.survivesBadStates, let good = older?.lastGood { accept(good) }
    case .unreadable: apply(.unreadable(try reader.thrown()))
    case .completed: apply(.ended(.completed))
    case .failed: apply(.ended(.failed(try reader.thrown())))
    case .cancelled: state.withLock { $0.observers.end(.cancelled, after: nil) }
    case .replaced:
      mirrors = []
      state.withLock { $0.ending = nil }
    case .shared: try mirror(session.watch(numbered: reader.int()))
    case nil: throw KoruError.malformed
    }
    return true
  }

  func fail(_ error: any Error) {
    state.withLock { $0.observers.end(.failed(error), after: nil) }
  }

  private func mirror(_ watch: (any StateEvents)?) {
    // A closed engine has no watches, and has failed the observer.
    guard let shared = watch as? StateCopy else { return }
    stopMirroring()
    shared.mirrors = shared.mirrors.filter { $0.value != nil } + [Weak(value: self)]
    (mirrored, isMirroring) = (shared, true)
    let (latest, problem, failure) = shared.state.withLock { ($0.latest, $0.problem, $0.failure) }
    // After a live reload, the observer may have had this value already.
    let old = state.withLock { $0.latest }
    if let latest { apply(.good(latest), isSame: old.map { areKnownEqual($0, latest) } == true) }
    if let problem { apply(.bad(problem)) }
    if let failure { apply(.unreadable(failure)) }
  }

  private func accept(_ value: Value) {
    // Outside the lock, since comparing takes time, and the old value's end may run code of the app's.
    let (old, isObserved) = state.withLock { ($0.latest, !$0.observers.isEmpty) }
    // A subject's subscriber gets an equal item too, but not the one with which its own watch takes over from a shared.
    let isSame = (isShared || isMirroring) && isObserved && old.map { areKnownEqual($0, value) } == true
    stopMirroring()
    apply(.good(value), isSame: isSame)
  }

  private func stopMirroring() {
    mirrored?.mirrors.removeAll { $0.value === self }
    (mirrored, isMirroring) = (nil, false)
  }

  private func refuse(_ error: any Error, in session: Session) {
    apply(session.module.survivesBadStates ? .bad(error) : .unreadable(error))
  }

  private func apply(_ change: Change, isSame: Bool = false) {
    let old = state.withLock { state in
      let old = state.good
      // For one subscription, the first ending is final.
      guard isShared || state.ending == nil else { return old }
      switch change {
      case .good(let value):
        if state.problem != nil { state.observers.setProblem(nil) }
        (state.good, state.problem, state.failure) = (value, nil, nil)
        if !isSame { state.observers.change(to: value) }
      case .bad(let error):
        (state.problem, state.failure) = (error, nil)
        state.observers.setProblem(error)
      case .unreadable(let error) where isShared:
        (state.problem, state.failure) = (nil, error)
        state.observers.end(.failed(error), after: nil)
      case .unreadable(let error):
        state.ending = .failed(error)
        state.observers.end(.failed(error), after: state.latest)
      case .ended(let ending):
        state.ending = ending
        state.observers.end(ending, after: state.latest)
      }
      return old
    }
    for mirror in mirrors { mirror.value?.apply(change) }
    withExtendedLifetime(old) {}
  }
}
