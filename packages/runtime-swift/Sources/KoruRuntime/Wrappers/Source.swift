/// How a job ends.
enum Ending: Sendable {
  case completed
  case failed(any Error)
  case cancelled

  /// What an adapter that has no notion of cancellation throws.
  var error: (any Error)? {
    switch self {
    case .completed: nil
    case .failed(let error): error
    case .cancelled: CancellationError()
    }
  }
}

/// What happens to an item that a push source, such as an RxJS subject, emits into a full buffer.
public enum BufferOverflow: Int, Sendable {
  /// The stream fails with a `BufferOverflowError`.
  case fail = 1
  case dropOldest
  case dropNewest

  var policy: OverflowPolicy {
    switch self {
    case .fail: .fail
    case .dropOldest: .dropOldest
    case .dropNewest: .dropNewest
    }
  }
}

struct Buffering: Sendable {
  var capacity = 0
  var overflow: BufferOverflow?

  /// How many items may wait on this side. With a policy they wait in the engine, which applies it.
  var window: Int { overflow == nil ? capacity : 0 }
}

/// Where a source sends its items, in order and no more than were demanded, and then one ending. Never blocks.
struct Sink<Item: Sendable>: Sendable {
  let send: @Sendable (Item) -> Void
  let end: @Sendable (Ending) -> Void
  /// Set if it can take several faster than one by one.
  var sendAll: (@Sendable (Ring<Item>) -> Void)?
  /// Set if it wants to hear of a bad state that the stream survives, and with nil that a good one has followed.
  var setProblem: (@Sendable ((any Error)?) -> Void)?

  /// Empties the ring.
  func send(all items: Ring<Item>) {
    if let sendAll { return sendAll(items) }
    while let item = items.takeFirst() { send(item) }
  }
}

/// An open source.
protocol Upstream: Sendable {
  func request(_ count: Int)
  func cancel()
}

struct Opening: Sendable {
  let demand: Int
  let buffering: Buffering
  /// The subscriber named a scope, which wins over that of `launchOnScope`.
  let detached: Bool
}

/// The one primitive: every wrapper holds a source, and every way to consume one is a sink.
/// An async call is a source of one item, which it sends whatever the demand.
struct Source<Item: Sendable>: Sendable {
  let open: @Sendable (Opening, Sink<Item>) -> any Upstream
  var scope: CoroutineScope?
  var detached = false
  var buffering = Buffering()
  /// Whether it sends a state's changes as they happen, so that a demand without a limit makes it do no more work.
  var isState = false
  /// Where it runs, if that is in an engine.
  var engineQueue: EngineQueue?
  var reportUncaught: @Sendable (any Error) -> Void = printUncaught

  func inScope(_ scope: CoroutineScope?) -> Self {
    guard let scope else { return self }
    var copy = self
    copy.scope = scope
    copy.detached = true
    return copy
  }

  /// Opens the source as the work of a job, unless that has been cancelled.
  func start(_ job: Job, demand: Int, into sink: Sink<Item>) {
    guard job.isActive else { return }
    job.connect(open(Opening(demand: demand, buffering: buffering, detached: detached), sink))
  }
}

/// A source that ended as it was opened.
struct Ended: Upstream {
  func request(_ count: Int) {}
  func cancel() {}
}

extension Ended {
  init<Item>(_ ending: Ending, into sink: Sink<Item>) {
    sink.end(ending)
  }
}
