import Dispatch

/// Takes each change of a state on the thread that makes it, so that the main actor can have it without a queue's delay.
final class NewestState<Value: Sendable>: Sendable {
  /// What has happened since the last `take()`. A part is nil if it has not changed.
  struct News {
    var value: Value?
    var error: (any Error)??
  }

  private struct State {
    var news: News?
    var isAnnounced = false
  }

  let job = Job()
  private let state = Locked(State())
  private let onNews: @MainActor @Sendable () -> Void

  /// - Parameter onNews: Runs some time after each change, and once for a burst of them.
  init(onNews: @escaping @MainActor @Sendable () -> Void) {
    self.onNews = onNews
  }

  func start(_ source: Source<Value>) {
    job.enter(source.scope) {}
    var sink = Sink<Value> { [self] value in
      add { $0.value = value }
    } end: { [self] ending in
      if job.finish(ending), case .failed(let error) = ending { add { $0.error = error } }
    }
    sink.setProblem = { [self] error in add { $0.error = .some(error) } }
    source.start(job, demand: .max, into: sink)
  }

  func take() -> News? {
    state.withLock { $0.news.take() }
  }

  private func add(_ change: (inout News) -> Void) {
    // The news that nobody has taken is freed after the lock.
    let (old, wasAnnounced) = state.withLock { state in
      let before = (state.news, state.isAnnounced)
      var news = state.news ?? News()
      change(&news)
      (state.news, state.isAnnounced) = (news, true)
      return before
    }
    withExtendedLifetime(old) {}
    guard !wasAnnounced else { return }
    DispatchQueue.main.async { [self] in
      state.withLock { $0.isAnnounced = false }
      MainActor.assumeIsolated(onNews)
    }
  }
}
