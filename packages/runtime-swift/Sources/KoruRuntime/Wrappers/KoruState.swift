#if canImport(Combine)
  import Combine
#endif
#if canImport(Observation)
  import Observation
#endif
#if !canImport(Darwin)
  internal import KoruJavaScriptCore
#endif

/// The latest item of a stream, for a view to read. It stops the stream when it is freed.
///
///     @State private var cart = KoruState(store.stateFlow, initial: .empty)
///
/// It is `Observable` from iOS 17 on, and an `ObservableObject` for `@StateObject` before that.
@MainActor
public final class KoruState<Value: Sendable> {
  private var latest: Value
  private var failure: (any Error)?
  private var job: Job?
  /// Set for a state stream, whose changes do not wait for the main queue.
  private var newest: NewestState<Value>?
  /// What was read before the main queue had told of it. Those who read the property earlier have yet to hear.
  private var unannounced = (value: false, error: false)
  private var isAnnouncing = false
  /// An `ObservationRegistrar`, which older systems lack.
  private var registrar: Any?

  /// - Parameters:
  ///   - stream: It is opened at once.
  ///   - initial: The value until the first item has come. A state stream that is in use has one already.
  public init(_ stream: FlowWrapper<Value>, initial: Value) {
    latest = (stream as? StateFlowWrapper<Value>)?.peek() ?? initial
    #if !canImport(Darwin)
      koruLinkObservation()
    #endif
    #if canImport(Observation)
      if #available(iOS 17, macOS 14, tvOS 17, watchOS 10, *) { registrar = ObservationRegistrar() }
    #endif
    if stream.source.isState, stream.source.buffering.capacity == 0 {
      let newest = NewestState<Value> { [weak self] in self?.announce() }
      (self.newest, job) = (newest, newest.job)
      newest.start(stream.source)
      // Nobody has read anything yet.
      catchUp()
      unannounced = (false, false)
      return
    }
    job = stream.subscribe { [weak self] item in
      guard let self, !areKnownEqual(latest, item) else {
        self?.latest = item
        return
      }
      change(\.value) { latest = item }
    } onThrow: { [weak self] error in
      self?.change(\.error) { self?.failure = error }
    }
  }

  /// Starts with the stream's value. Unless the stream is in use already, that waits for the engine.
  public convenience init(_ stream: StateFlowWrapper<Value>) throws {
    self.init(stream, initial: try stream.value)
  }

  deinit {
    job?.cancel()
  }

  /// The latest item. It stays once the stream has ended. For a state stream, it has what a call changed at once.
  public var value: Value {
    access(\.value)
    catchUp()
    return latest
  }

  /// Why the stream has failed, if it has. In edition 2 it is also set while the state is a bad one.
  public var error: (any Error)? {
    access(\.error)
    catchUp()
    return failure
  }

  /// Tells nobody, since a view may be reading, and SwiftUI allows no change to be published then.
  private func catchUp() {
    guard !isAnnouncing, let news = newest?.take() else { return }
    unannounced = changes(in: news)
    adopt(news)
  }

  private func announce() {
    let news = newest?.take() ?? .init()
    let changed = changes(in: news)
    unannounced = (false, false)
    // Those who hear that a change is coming still read the old value, and nothing newer can get ahead of this news.
    isAnnouncing = true
    defer { isAnnouncing = false }
    if changed.value { change(\.value) { adopt(.init(value: news.value)) } }
    if changed.error { change(\.error) { adopt(.init(error: news.error)) } }
    adopt(news)
  }

  /// Which properties will differ from what was last announced, once this news is adopted.
  private func changes(in news: NewestState<Value>.News) -> (value: Bool, error: Bool) {
    (
      unannounced.value || news.value.map { !areKnownEqual(latest, $0) } == true,
      unannounced.error || news.error.map { $0 != nil || failure != nil } == true
    )
  }

  private func adopt(_ news: NewestState<Value>.News) {
    if let value = news.value { latest = value }
    if let error = news.error { failure = error }
  }

  private func access<Member>(_ keyPath: KeyPath<KoruState, Member>) {
    #if canImport(Observation)
      if #available(iOS 17, macOS 14, tvOS 17, watchOS 10, *) {
        (registrar as? ObservationRegistrar)?.access(self, keyPath: keyPath)
      }
    #endif
  }

  private func change<Member>(_ keyPath: KeyPath<KoruState, Member>, _ body: () -> Void) {
    #if canImport(Combine)
      objectWillChange.send()
    #endif
    #if canImport(Observation)
      if #available(iOS 17, macOS 14, tvOS 17, watchOS 10, *), let registrar = registrar as? ObservationRegistrar {
        return registrar.withMutation(of: self, keyPath: keyPath, body)
      }
    #endif
    body()
  }

  #if canImport(Combine)
    /// Sends before `value` or `error` changes.
    public let objectWillChange = ObservableObjectPublisher()
  #endif
}

#if canImport(Combine)
  extension KoruState: @preconcurrency ObservableObject {}
#endif

#if canImport(Observation)
  @available(iOS 17, macOS 14, tvOS 17, watchOS 10, *)
  extension KoruState: Observable {}
#endif
