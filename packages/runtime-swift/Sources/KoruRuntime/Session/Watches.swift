// State streams. The bridge watches each that is in use, and sends its changes, so that reading one waits for nothing.

/// What gives a state stream.
package enum KoruStateOrigin {
  /// Each call may give another.
  case method
  case property
  /// It is the `stateFlow` of a store, whose observers share one subscription.
  case store
}

/// The bridge watches a state for as long as this lives: with the handle of its owner, or with a method's stream.
private final class Watch<Value: Sendable>: @unchecked Sendable {
  let copy: StateCopy<Value>
  /// Whether the bridge has been asked to watch. Used only on the engine's queue.
  var isStarted = false
  private let assigned = Locked<WatchNumber?>(nil)

  init(_ codec: KoruCodec<Value>) {
    copy = StateCopy(codec, isShared: true)
  }

  func number(in session: Session) throws -> Int {
    try assigned.withLock { assigned in
      let number = try assigned ?? WatchNumber(for: copy, in: session)
      assigned = number
      return number.value
    }
  }
}

private struct WatchedState<Value: Sendable>: Sendable {
  let call: ScriptCall<Value>
  let watch: Watch<Value>
  /// So that a constant keeps its wrapper while one of its streams is in use.
  let wrappers: [KoruObject]

  private var session: Session { call.target.session }

  func read() throws -> Value {
    if session.isEntered { return try readInCallback() }
    guard !session.isClosed else { throw KoruError.closed }
    if watch.copy.current == nil { try session.perform(start) }
    // An engine that was closed meanwhile has dropped the first value.
    return try (watch.copy.current ?? .failure(session.isClosed ? KoruError.closed : KoruError.malformed)).get()
  }

  func peek() -> Value? {
    if case .success(let value) = watch.copy.current { value } else { nil }
  }

  /// Subscribes to the shared copy. Never waits for the engine.
  func observeShared(_ opening: Opening, into sink: Sink<Value>) -> any Upstream {
    guard !session.isClosed else { return Ended(.failed(KoruError.closed), into: sink) }
    let upstream = watch.copy.observe(opening, into: sink, keeping: self)
    startSoon()
    return upstream
  }

  /// Calls the member anew, and subscribes to the source that it gives. Never waits for the engine.
  func observeAnew(_ opening: Opening, into sink: Sink<Value>) -> any Upstream {
    let copy = StateCopy(call.result, isShared: false)
    let number: WatchNumber
    do { number = try WatchNumber(for: copy, in: session) } catch { return Ended(.failed(error), into: sink) }
    let upstream = copy.observe(opening, into: sink, keeping: (self, number))
    if session.isClosed { copy.fail(KoruError.closed) }
    soon(failing: copy) { [session, call, id = number.value] in
      try session.checkLoaded()
      try session.send(.observe) { writer in
        writer.index(id)
        writer.bool(opening.detached)
        writer.bool(session.checksStates)
        try call.write(to: &writer)
      } reading: { _ in
      }
    }
    return upstream
  }

  /// Never waits for the engine.
  func startSoon() {
    do { _ = try watch.number(in: session) } catch { return watch.copy.fail(error) }
    if watch.copy.current == nil { soon(failing: watch.copy) { try start() } }
    // The engine may have failed this copy's observers just before the newest of them came.
    if session.isClosed { watch.copy.fail(KoruError.closed) }
  }

  private func soon(failing copy: StateCopy<Value>, _ work: @escaping @Sendable () throws -> Void) {
    @Sendable func attempt() {
      do { try work() } catch { copy.fail(error) }
    }
    if session.isEntered { session.enter(attempt) } else { session.enqueue(attempt) }
  }

  /// TypeScript is in the middle of a call, and may not have told of its changes yet.
  private func readInCallback() throws -> Value {
    do {
      return try call.target.call(call.member, call.result, arguments: call.arguments.write)
    } catch let error as KoruError where error.code == KoruError.valueCode && session.module.survivesBadStates {
      guard let good = watch.copy.lastGood else { throw error }
      return good
    }
  }

  private func start() throws {
    guard !watch.isStarted else { return }
    try session.checkLoaded()
    let id = try watch.number(in: session)
    watch.isStarted = true
    do {
      let source = try session.send(.watch) { writer in
        writer.index(id)
        writer.bool(session.checksStates)
        try call.write(to: &writer)
      } reading: {
        StateSource(rawValue: try $0.int())
      }
      if source == .replaceable { session.replaceableWatches.insert(id) }
      if source == .fresh { _ = call.target.watches.withLock { $0.removeValue(forKey: call.member) } }
    } catch {
      watch.isStarted = false
      throw error
    }
  }
}

extension KoruTarget {
  package func state<Value>(
    _ member: Int, _ result: KoruCodec<Value>, scope: CoroutineScope? = nil, of origin: KoruStateOrigin = .method,
    arguments: @escaping KoruPayload = { _ in }
  ) -> StateFlowWrapper<Value> {
    let call = ScriptCall(target: self, member: member, isStream: true, result: result, arguments: arguments)
    let state = WatchedState(
      call: call, watch: origin == .method ? Watch(result) : sharedWatch(member, result),
      wrappers: handle?.wrappers.withLock { $0.compactMap(\.value) } ?? [])
    // A scope in TypeScript must know of each subscription.
    let isShared = origin == .store && scope == nil
    let isProperty = origin != .method
    var source = source(scope) { opening, sink in
      let isBuffered = opening.buffering.capacity > 0
      if isShared, !isBuffered { return state.observeShared(opening, into: sink) }
      if isProperty { state.startSoon() }
      // A copy has only the newest value, so a buffer needs a job.
      return isBuffered ? call.start(opening, into: sink) : state.observeAnew(opening, into: sink)
    }
    source.isState = true
    return StateFlowWrapper(source: source, read: state.read, peek: state.peek)
  }

  fileprivate var watches: Locked<[Int: any Sendable]> { handle?.watches ?? session.staticWatches }

  private func sharedWatch<Value>(_ member: Int, _ result: KoruCodec<Value>) -> Watch<Value> {
    watches.withLock { watches in
      let watch = watches[member] as? Watch<Value> ?? Watch(result)
      watches[member] = watch
      return watch
    }
  }
}
