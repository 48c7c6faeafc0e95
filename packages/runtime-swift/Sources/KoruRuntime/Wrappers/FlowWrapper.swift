/// A stream that has not started. Each subscription and each loop opens it anew, and can be cancelled.
public class FlowWrapper<Element: Sendable>: AsyncSequence, @unchecked Sendable {
  let source: Source<Element>

  init(source: Source<Element>) {
    self.source = source
  }

  /// Wraps Swift code, for a type that implements a generated protocol. Each subscription makes a sequence of its own.
  public convenience init<Sequence: AsyncSequence>(_ makeSequence: @escaping @Sendable () throws -> Sequence)
  where Sequence.Element == Element {
    self.init(source: .iterating(makeSequence))
  }

  /// Wraps a sequence, which each subscription iterates. An `AsyncStream` can serve only one.
  public convenience init<Sequence: AsyncSequence & Sendable>(_ sequence: Sequence) where Sequence.Element == Element {
    self.init { sequence }
  }

  /// A stream of these items, which then completes, or fails if there is an error.
  public convenience init(items: [Element], thenThrowing error: (any Error)? = nil) {
    self.init(source: .listing(items, then: error.map(Ending.failed) ?? .completed))
  }

  /// The same stream, whose pull source may run `capacity` items ahead of its consumer.
  ///
  /// With an `overflow` policy, the buffer of a push source holds just `capacity` items. A capacity below 1 counts as 1.
  public func buffered(_ capacity: Int, overflow: BufferOverflow? = nil) -> FlowWrapper<Element> {
    var source = source
    source.buffering = Buffering(capacity: Swift.max(1, capacity), overflow: overflow ?? source.buffering.overflow)
    return FlowWrapper(source: source)
  }

  /// The same stream, whose jobs run in this scope rather than in that of `launchOnScope`.
  public func inScope(_ scope: CoroutineScope) -> FlowWrapper<Element> {
    FlowWrapper(source: source.inScope(scope))
  }

  /// Opens the stream. After its items, exactly one other callback runs. All run on the main queue.
  ///
  /// A failure without `onThrow` is reported as uncaught. So is what `onEach` throws, which also cancels the job.
  @discardableResult
  public func subscribe(
    onEach: (@MainActor @Sendable (Element) throws -> Void)? = nil,
    onComplete: (@MainActor @Sendable () -> Void)? = nil,
    onThrow: (@MainActor @Sendable (any Error) -> Void)? = nil,
    onCancel: (@MainActor @Sendable () -> Void)? = nil
  ) -> Job {
    source.subscribeOnMain(
      isSingle: false, onItem: onEach, onComplete: onComplete, onThrow: onThrow, onCancel: onCancel)
  }

  /// Opens the stream as a job of `scope`. After its items, exactly one other callback runs. All run on its queue.
  @discardableResult
  public func subscribe(
    scope: CoroutineScope,
    onEach: (@Sendable (Element) throws -> Void)? = nil,
    onComplete: (@Sendable () -> Void)? = nil,
    onThrow: (@Sendable (any Error) -> Void)? = nil,
    onCancel: (@Sendable () -> Void)? = nil
  ) -> Job {
    source.inScope(scope)
      .subscribe(isSingle: false, onItem: onEach, onComplete: onComplete, onThrow: onThrow, onCancel: onCancel)
  }

  /// Leaving the loop cancels the job. If the task or the scope is cancelled, the loop throws `CancellationError`.
  public func makeAsyncIterator() -> Iterator {
    Iterator(Inbox(source))
  }

  /// Opens the stream at its first `next()`, and cancels it when it is dropped.
  public final class Iterator: AsyncIteratorProtocol, Sendable {
    private let inbox: Inbox<Element>

    fileprivate init(_ inbox: Inbox<Element>) {
      self.inbox = inbox
    }

    deinit {
      inbox.job.cancel()
    }

    public func next() async throws -> Element? {
      defer { withExtendedLifetime(self) {} }
      return try await inbox.next()
    }
  }
}

/// A stream with a current value. A subscriber that falls behind gets only the newest.
public final class StateFlowWrapper<Element: Sendable>: FlowWrapper<Element>, @unchecked Sendable {
  private let read: @Sendable () throws -> Element
  /// The value, if it can be had without waiting.
  let peek: @Sendable () -> Element?

  init(
    source: Source<Element>, read: @escaping @Sendable () throws -> Element,
    peek: @escaping @Sendable () -> Element? = { nil }
  ) {
    self.read = read
    self.peek = peek
    super.init(source: source)
  }

  /// Wraps Swift state. `updates` should start with the current value. See also `MutableStateFlow`.
  public convenience init(updates: FlowWrapper<Element>, value: @escaping @Sendable () throws -> Element) {
    self.init(source: updates.source, read: value)
  }

  /// Only the first reading of TypeScript's state waits for the engine.
  public var value: Element {
    get throws { try read() }
  }
}
