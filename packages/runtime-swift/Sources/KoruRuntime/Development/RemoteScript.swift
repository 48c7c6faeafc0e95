#if DEBUG
  /// A script that `koru dev --inspect` runs in Node. The thread that has the engine's turn waits for each of its replies.
  final class RemoteScript {
    enum Event: Sendable {
      /// A call of `koruHost`. Node waits for its answer.
      case message(RemoteMessage)
      /// The bridge's reply to the innermost turn.
      case reply(RemoteMessage)
      /// The promise jobs after an outermost turn have run.
      case idle
    }

    static let lost = KoruError(
      name: "EngineClosedError",
      message:
        "The script ran in koru dev --inspect, and the connection has broken. Call restart(), or launch the app again.",
      code: KoruError.closedCode)

    private let link: DevLink
    private let digest: String
    private let number: Int
    /// How many turns are open.
    private var depth = 0

    init(_ code: ServedCode) {
      (link, digest, number) = (code.link, code.digest, code.link.addScript())
    }

    deinit {
      link.removeScript(number)
    }

    var isLost: Bool { link.isBroken }

    /// Has the server evaluate the reloader and the bundle.
    func evaluate(as script: Script, for session: Session) throws {
      try exchange(.open(script: number, digest: digest), as: script, for: session) { _ in }
    }

    func send<Value>(_ message: KoruWriter, as script: Script, reading read: (inout KoruReader) throws -> Value) throws
      -> Value
    {
      try exchange(.turn(script: number, message), as: script, for: message.session, reading: read)
    }

    private func exchange<Value>(
      _ frame: AppFrame, as script: Script, for session: Session, reading read: (inout KoruReader) throws -> Value
    ) throws -> Value {
      link.send(frame)
      return try awaitReply(as: script, for: session).read(for: session) { kind, reader in
        guard kind == .return else { throw try reader.thrown() }
        return try read(&reader)
      }
    }

    /// As in JavaScriptCore, an outermost call ends only after its promise jobs.
    private func awaitReply(as script: Script, for session: Session) throws -> RemoteMessage {
      depth += 1
      defer { depth -= 1 }
      var reply: RemoteMessage?
      while let event = link.nextEvent(of: number) {
        switch event {
        case .message(let message): link.send(.answer(script: number, answer(message, from: script, for: session)))
        case .reply(let message) where depth > 1: return message
        case .reply(let message): reply = message
        case .idle:
          guard let reply else { throw KoruError.malformed }
          return reply
        }
      }
      throw session.guarded.withLock { $0.isClosed ? $0.closedError : Self.lost }
    }

    private func answer(_ message: RemoteMessage, from script: Script, for session: Session) -> KoruWriter {
      do {
        let reply = try message.read(for: session) { try session.handle($0, &$1, from: script) }
        return reply ?? KoruWriter(.return, session: session)
      } catch {
        return session.errorMessage(.throw, error)
      }
    }
  }
#endif
