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

  /// The latest item. It stays once the stream has ended.
  public var value: Value {
    access(\.value)
    return latest
  }

  /// Why the stream has failed, if it has.
  public var error: (any Error)? {
    access(\.error)
    return failure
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
