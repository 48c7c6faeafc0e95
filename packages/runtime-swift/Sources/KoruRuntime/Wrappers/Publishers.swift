// A package of its own has a copy of this for OpenCombine, which a target may import only if it depends on it.
#if canImport(Combine)
  import Combine

  /// A publisher of the call's one result. Each subscriber makes the call anew, once it has demand.
  ///
  /// Events arrive on the scope's queue. If the scope is cancelled, it fails with `CancellationError`.
  public func createPublisher<Value>(wrapper: SuspendWrapper<Value>, scope: CoroutineScope? = nil)
    -> AnyPublisher<Value, any Error>
  {
    WrapperPublisher { $0.start(wrapper, scope: scope, receive: $1) }.eraseToAnyPublisher()
  }

  /// A publisher of the stream's items, which sends no more than its subscriber demands.
  ///
  /// Events arrive on the scope's queue. If the scope is cancelled, it fails with `CancellationError`.
  public func createPublisher<Element>(wrapper: FlowWrapper<Element>, scope: CoroutineScope? = nil)
    -> AnyPublisher<Element, any Error>
  {
    WrapperPublisher { $0.start(wrapper, scope: scope, receive: $1) }.eraseToAnyPublisher()
  }

  extension SuspendWrapper {
    /// See `createPublisher(wrapper:scope:)`.
    public func asPublisher(scope: CoroutineScope? = nil) -> AnyPublisher<Value, any Error> {
      createPublisher(wrapper: self, scope: scope)
    }
  }

  extension FlowWrapper {
    /// See `createPublisher(wrapper:scope:)`.
    public func asPublisher(scope: CoroutineScope? = nil) -> AnyPublisher<Element, any Error> {
      createPublisher(wrapper: self, scope: scope)
    }
  }

  private struct WrapperPublisher<Output>: Publisher {
    typealias Failure = any Error

    let start: (KoruSubscription, @escaping (KoruEvent<Output>) -> Int) -> Void

    func receive(subscriber: some Subscriber<Output, Failure>) {
      let subscription = WrapperSubscription()
      subscriber.receive(subscription: subscription)
      start(subscription.base) { event in
        switch event {
        case .next(let item): return subscriber.receive(item).max ?? .max
        case .completed: subscriber.receive(completion: .finished)
        case .failed(let error): subscriber.receive(completion: .failure(error))
        }
        return 0
      }
    }
  }

  private final class WrapperSubscription: Subscription {
    let base = KoruSubscription()

    func request(_ demand: Subscribers.Demand) {
      base.request(demand.max ?? .max)
    }

    func cancel() {
      base.cancel()
    }
  }
#endif
