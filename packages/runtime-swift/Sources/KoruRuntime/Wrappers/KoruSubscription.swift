/// What a reactive library's subscriber hears.
public enum KoruEvent<Item> {
  case next(Item)
  case completed
  /// A `CancellationError` if the job's scope was cancelled.
  case failed(any Error)
}

/// A subscription with demand, as reactive libraries have them. The Combine and RxSwift adapters hold no other logic.
///
/// Events arrive on the scope's queue. After `cancel()` there are none, not even an ending.
public final class KoruSubscription: Sendable {
  private struct State {
    var isCancelled = false
    var earlyDemand = 0
    var job: Job?
    var request: (@Sendable (Int) -> Void)?
  }

  private let state = Locked(State())

  /// Demand and cancellation may come before the subscription is started.
  public init() {}

  /// Makes the call, once there is demand. `receive` gives how many more items it wants.
  public func start<Item>(
    _ wrapper: SuspendWrapper<Item>, scope: CoroutineScope?, receive: @escaping (KoruEvent<Item>) -> Int
  ) {
    start(wrapper.source.inScope(scope), isSingle: true, receive: Unchecked(receive))
  }

  /// Opens the stream. `receive` gives how many more items it wants.
  public func start<Item>(
    _ wrapper: FlowWrapper<Item>, scope: CoroutineScope?, receive: @escaping (KoruEvent<Item>) -> Int
  ) {
    start(wrapper.source.inScope(scope), isSingle: false, receive: Unchecked(receive))
  }

  /// Allows `count` more items. `Int.max` lifts the limit.
  public func request(_ count: Int) {
    let request = state.withLock { state in
      if state.request == nil { state.earlyDemand = saturatingSum(state.earlyDemand, max(0, count)) }
      return state.request
    }
    request?(count)
  }

  public func cancel() {
    end().job?.cancel()
  }

  private func start<Item>(_ source: Source<Item>, isSingle: Bool, receive: Unchecked<(KoruEvent<Item>) -> Int>) {
    let relay = Relay(source, isSingle: isSingle) { [self] item in
      state.withLock { $0.isCancelled } ? 0 : receive.value(.next(item))
    } onEnding: { [self] ending in
      if !end().isCancelled { _ = receive.value(ending.error.map { .failed($0) } ?? .completed) }
    }
    let demand: Int? = state.withLock { state in
      guard !state.isCancelled else { return nil }
      state.job = relay.job
      state.request = { relay.request($0) }
      return state.earlyDemand
    }
    if let demand { relay.start(demand: demand) }
  }

  private func end() -> State {
    state.withLock { state in
      defer { state = State(isCancelled: true) }
      return state
    }
  }
}
