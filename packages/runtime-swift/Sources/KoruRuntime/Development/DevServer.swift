import Foundation

extension KoruEngine {
  /// The address that `koru dev` prints, such as `http://127.0.0.1:8123`. The engine then starts on the server's code,
  /// and takes up each save while the app runs. Without a server it starts on its own code, and connects when one comes.
  ///
  /// Set it before the first call, or call `restart()` afterwards. In a release build it does nothing, and stays nil.
  public var devServer: URL? {
    get {
      #if DEBUG
        settings.withLock { $0.devServer }
      #else
        nil
      #endif
    }
    set {
      #if DEBUG
        settings.replace(\.devServer, with: newValue)
        session.noteChangedDevServer()
      #endif
    }
  }
}

#if DEBUG
  /// What a session keeps for live reload. Used only on the engine's queue.
  struct Development {
    /// The setting as the start found it.
    var address: URL?
    /// Nil if there is no address, or a bad one.
    var client: DevClient?
    /// The other script of a reload: the new one while it loads, and the old one while the new one takes over.
    var sideScript: Script?
  }

  extension Session {
    /// Connects if the app has named a server, and gives the candidates of a start with the server's code in front.
    func connectToDevServer(before others: AnyIterator<Candidate>) -> AnyIterator<Candidate> {
      development.address = settings.withLock { $0.devServer }
      guard let address = development.address else { return others }
      guard let url = Self.socketURL(for: address) else {
        let advice = "Set it to the URL that koru dev prints, such as http://127.0.0.1:8123."
        say(.error, "The devServer \"\(address.absoluteString)\" is no http or https URL with a host. \(advice)")
        return others
      }
      guard let wire = module.development?.wire else {
        say(.error, "The devServer is ignored, since the module \(module.name) was compiled without DEBUG.")
        return others
      }
      let client = DevClient(url: url, wire: wire, session: self)
      let isOpen = guarded.withLock { guarded in
        if !guarded.isClosed { guarded.devClient = client }
        return !guarded.isClosed
      }
      guard isOpen else { return others }
      development.client = client
      switch client.connectAndAwaitAnswer() {
      case .code(let code): return candidates(code, before: others)
      // An installed update would hide today's source.
      case .builtInIsCurrent: return AnyIterator { nil }
      case .nothing: return others
      }
    }

    func candidates(_ code: ServedCode, before others: AnyIterator<Candidate>) -> AnyIterator<Candidate> {
      var first: Candidate? = Candidate(code: .devServer(digest: code.digest), script: code.script ?? "")
      first?.served = code
      first?.didLoad = { [weak self] in self?.development.client?.send(.loaded(code.digest, notes: nil)) }
      first?.didFail = { [weak self] in self?.refuse(code, for: $0) }
      return AnyIterator { first.take() ?? others.next() }
    }

    /// Tells the app and the server why served code does not run.
    func refuse(_ code: ServedCode, for error: any Error) {
      let error = KoruError.describing(error)
      say(.error, "The dev server's code failed to load. \(error)\(error.stack.isEmpty ? "" : "\n")\(error.stack)")
      development.client?.send(.failed(code.digest, error))
    }

    /// Writes a line to the app's log, and not to the server's terminal. Needs the turn.
    func say(_ level: KoruEngine.LogLevel, _ text: String) {
      if !isClosed { passOnLog(level, text) }
    }

    fileprivate func noteChangedDevServer() {
      queue.asyncIfStarted { [self] in
        guard guarded.withLock({ $0.running != nil }), development.address != settings.withLock({ $0.devServer })
        else { return }
        enter { say(.warn, "The devServer was set after \(label) had started, so it takes effect at restart().") }
      }
    }

    private static func socketURL(for address: URL) -> URL? {
      guard address.isHTTP, address.host?.isEmpty == false else { return nil }
      let rest = address.absoluteString.drop { $0 != ":" }.prefix { $0 != "#" }
      return URL(string: (address.isSecure ? "wss" : "ws") + rest)
    }
  }
#endif
