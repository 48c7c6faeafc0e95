/// Holds a source's events for a task that awaits them one at a time.
final class Inbox<Item: Sendable>: Sendable {
  private struct State {
    var isOpen = false
    let items = Ring<Item>()
    /// What was handed out and has not been asked for anew.
    var consumed = 0
    var ending: Ending?
    var waiter: UnsafeContinuation<Item?, any Error>?
  }

  let job = Job()
  private let source: Source<Item>
  private let state = Locked(State())

  init(_ source: Source<Item>) {
    self.source = source
  }

  /// The first call opens the source. Cancelling the task cancels the job.
  func next() async throws -> Item? {
    if source.buffering.window > 0, !Task.isCancelled, let item = state.withLock({ $0.items.takeFirst() }) {
      replenish()
      return item
    }
    let item = try await withTaskCancellationHandler {
      try await withUnsafeThrowingContinuation(wait)
    } onCancel: {
      job.cancel()
    }
    if source.buffering.window > 0 { replenish() }
    return item
  }

  private func wait(_ waiter: UnsafeContinuation<Item?, any Error>) {
    var opens = false
    let ready: Result<Item?, any Error>? = state.withLock { state in
      if let item = state.items.takeFirst() { return .success(item) }
      if let ending = state.ending {
        state.ending = .completed
        return ending.error.map { .failure($0) } ?? .success(nil)
      }
      guard state.waiter == nil else { return .failure(KoruError(message: "Two tasks await the same iterator.")) }
      state.waiter = waiter
      opens = !state.isOpen
      state.isOpen = true
      return nil
    }
    if let ready { return waiter.resume(with: ready) }
    let window = source.buffering.window
    if opens {
      job.enter(source.scope) { self.end(.cancelled) }
      let sink = Sink(send: receive, end: { if self.job.finish($0) { self.end($0) } }, sendAll: receive(all:))
      source.start(job, demand: max(1, window), into: sink)
    } else if window == 0 {
      job.request(1)
      source.engineQueue?.letCatchUp()
    }
  }

  /// Asks for more once half of the window has been consumed.
  private func replenish() {
    let count = state.withLock { state in
      state.consumed += 1
      guard state.consumed > (source.buffering.window - 1) / 2 else { return 0 }
      defer { state.consumed = 0 }
      return state.consumed
    }
    if count > 0 { job.request(count) }
  }

  private func receive(_ item: Item) {
    let waiter = state.withLock { state in
      if state.waiter == nil, state.ending == nil { state.items.append(item) }
      return state.waiter.take()
    }
    waiter?.resume(returning: item)
  }

  private func receive(all items: Ring<Item>) {
    let (waiter, first) = state.withLock { state in
      if state.ending == nil { items.moveAll(to: state.items) }
      return state.waiter == nil ? (nil, nil) : (state.waiter.take(), state.items.takeFirst())
    }
    items.removeAll()
    waiter?.resume(returning: first)
  }

  private func end(_ ending: Ending) {
    let waiter = state.withLock { state in
      if case .cancelled = ending { state.items.removeAll() }
      state.ending = state.waiter == nil ? ending : .completed
      return state.waiter.take()
    }
    if let error = ending.error { waiter?.resume(throwing: error) } else { waiter?.resume(returning: nil) }
  }
}
