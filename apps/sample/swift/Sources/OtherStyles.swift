import SampleShared

#if canImport(Combine)
  import Combine
#endif
#if canImport(SampleSharedRxSwift)
  import RxSwift
  import SampleSharedRxSwift
#endif

/// Makes one call in each style other than async/await. All of them start from its `SuspendWrapper`, under `calls`.
@MainActor
func showOtherStyles(of things: ThingRepositoryIos) async {
  // The call has not started. Each subscription makes it anew, and hears of it on the main queue.
  let call = things.calls.getThing(succeed: true)

  await showOutcome("A call with callbacks") { done in
    call.subscribe(onSuccess: { done(describe($0)) }, onThrow: { done("\($0)") })
  }

  #if canImport(Combine)
    await showOutcome("A call with Combine") { done in
      call.asPublisher().sink(
        receiveCompletion: { if case .failure(let error) = $0 { done("\(error)") } },
        receiveValue: { done(describe($0)) })
    }
  #endif

  #if canImport(SampleSharedRxSwift)
    await showOutcome("A call with RxSwift") { done in
      call.asSingle().subscribe(onSuccess: { done(describe($0)) }, onFailure: { done("\($0)") })
    }
  #endif
}

/// Prints the outcome of a subscription, which it keeps until then.
@MainActor
private func showOutcome(_ title: String, _ subscribe: (_ done: @escaping @Sendable (String) -> Void) -> Any) async {
  var subscription: Any?
  let outcome = await withCheckedContinuation { waiter in
    subscription = subscribe { waiter.resume(returning: $0) }
  }
  withExtendedLifetime(subscription) { print("\n# \(title)\nnext: \(outcome)") }
}
