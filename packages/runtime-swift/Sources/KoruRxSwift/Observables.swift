import KoruRuntime
import RxSwift

/// A `Single` of the call's result. Each subscription makes the call anew, and disposing of it cancels the job.
///
/// Events arrive on the scope's queue. If the scope is cancelled, it fails with `CancellationError`.
public func createSingle<Value>(wrapper: SuspendWrapper<Value>, scope: CoroutineScope? = nil) -> Single<Value> {
  observe { $0.start(wrapper, scope: scope, receive: $1) }.asSingle()
}

/// An `Observable` of the stream's items. Each subscription opens it anew, and disposing of it cancels the job.
///
/// Events arrive on the scope's queue. If the scope is cancelled, it fails with `CancellationError`.
public func createObservable<Element>(wrapper: FlowWrapper<Element>, scope: CoroutineScope? = nil) -> Observable<
  Element
> {
  observe { $0.start(wrapper, scope: scope, receive: $1) }
}

extension SuspendWrapper {
  /// See `createSingle(wrapper:scope:)`.
  public func asSingle(scope: CoroutineScope? = nil) -> Single<Value> {
    createSingle(wrapper: self, scope: scope)
  }
}

extension FlowWrapper {
  /// See `createObservable(wrapper:scope:)`.
  public func asObservable(scope: CoroutineScope? = nil) -> Observable<Element> {
    createObservable(wrapper: self, scope: scope)
  }
}

private func observe<Item>(_ start: @escaping (KoruSubscription, @escaping (KoruEvent<Item>) -> Int) -> Void)
  -> Observable<Item>
{
  Observable.create { observer in
    let subscription = KoruSubscription()
    subscription.request(.max)
    start(subscription) { event in
      switch event {
      case .next(let item): observer.onNext(item)
      case .completed: observer.onCompleted()
      case .failed(let error): observer.onError(error)
      }
      return 0
    }
    return Disposables.create { subscription.cancel() }
  }
}
