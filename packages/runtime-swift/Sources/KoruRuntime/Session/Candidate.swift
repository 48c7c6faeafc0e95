/// Code on which a session may start. Each attempt runs `willLoad`, and then just one of the other hooks.
struct Candidate: Sendable {
  let code: KoruCode
  /// The text of the bundle.
  let script: String
  var willLoad: @Sendable () -> Void = {}
  /// Any top-level await has ended, and the bundle fits the bindings.
  var didLoad: @Sendable () -> Void = {}
  /// The script has been released, and the next candidate follows.
  var didFail: @Sendable (any Error) -> Void = { _ in }
  /// The session was closed during the load. Only this hook may run on another thread than the engine's.
  var wasAbandoned: @Sendable (_ hasStalled: Bool) -> Void = { _ in }
  #if DEBUG
    /// Set if it comes from `koru dev`, where it may also run.
    var served: ServedCode?
  #endif
}

/// Offers code that is newer than the built-in bundle.
protocol CodeSource: Sendable {
  /// The candidates for one start, the best first. The engine's thread asks for the next only after one has failed.
  func candidates(for session: Session) -> AnyIterator<Candidate>
}
