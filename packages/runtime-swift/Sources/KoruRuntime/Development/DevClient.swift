import Foundation

#if DEBUG
  /// Code that `koru dev` has offered.
  struct ServedCode: Sendable {
    let digest: String
    /// Nil if it runs in the server, for the debugger.
    let script: String?
    let link: DevLink
  }

  /// Keeps one session connected to `koru dev`, on a thread of its own. It does not keep the session alive.
  final class DevClient: @unchecked Sendable {
    enum Answer {
      case code(ServedCode)
      case builtInIsCurrent
      case nothing
    }

    private enum Progress { case connecting, building, current, settled }

    private struct State {
      var isClosed = false
      /// How far the server is with its answer to the first hello.
      var progress = Progress.connecting
      var link: DevLink?
      /// Whether the link has had its hello, and so may carry other frames.
      var isConnected = false
      /// The logs and uncaught errors from while there was no connection.
      var kept: [AppFrame] = []
      var newest: ServedCode?
    }

    private static let connectingTime = DispatchTimeInterval.seconds(1)
    private static let buildingTime = DispatchTimeInterval.seconds(30)
    private static let pause = DispatchTimeInterval.milliseconds(500)
    private static let mostKept = 300

    private let url: URL
    private let wire: String
    private weak var session: Session?
    private let queue: EngineQueue
    private let state = Locked(State())
    private let (progressed, closed) = (DispatchSemaphore(value: 0), DispatchSemaphore(value: 0))

    init(url: URL, wire: String, session: Session) {
      (self.url, self.wire, self.queue) = (url, wire, session.queue)
      self.session = session
    }

    /// Blocks for as long as a start may wait. Code that comes later is a reload.
    func connectAndAwaitAnswer() -> Answer {
      let thread = Thread { self.stayConnected() }
      thread.name = "koru.dev"
      ThreadPriority.set(of: thread)
      thread.start()
      for (stage, time) in [(Progress.connecting, Self.connectingTime), (.building, Self.buildingTime)] {
        let deadline = DispatchTime.now() + time
        while state.withLock({ $0.progress == stage }), progressed.wait(timeout: deadline) == .success {}
      }
      if let code = takeNewestCode() { return .code(code) }
      return state.withLock { $0.progress == .current } ? .builtInIsCurrent : .nothing
    }

    func takeNewestCode() -> ServedCode? {
      state.withLock { $0.newest.take() }
    }

    /// Without a connection the frame is dropped, since the next hello tells what runs.
    func send(_ frame: AppFrame) {
      state.withLock { if $0.isConnected { $0.link?.send(frame) } }
    }

    /// Sends a log line or an uncaught error, or keeps it for the next connection.
    func forward(_ frame: AppFrame) {
      state.withLock { state in
        if state.isConnected { return state.link?.sendIfRoom(frame) ?? () }
        state.kept.append(frame)
        if state.kept.count > Self.mostKept { state.kept.removeFirst() }
      }
    }

    func close() {
      let link = state.withLock { state in
        defer { state = State(isClosed: true) }
        return state.link
      }
      link?.cut()
      advance(to: .settled)
      closed.signal()
    }

    private func stayConnected() {
      var hasWarned = false
      repeat {
        withAutoreleasePool {
          do {
            try converse { hasWarned = false }
          } catch {
            disconnect()
            if !hasWarned { warn(of: error) }
            hasWarned = true
          }
        }
      } while closed.wait(timeout: .now() + Self.pause) == .timedOut
    }

    /// Ends only by throwing.
    private func converse(onFrame: () -> Void) throws {
      let link = try DevLink(to: url)
      try state.withLock { state in
        guard !state.isClosed else { throw KoruError.closed }
        state.link = link
      }
      try link.open(with: .hello(wire: wire, running: runningDigest))
      state.withLock { state in
        state.isConnected = true
        for frame in state.kept { link.send(frame) }
        state.kept = []
      }
      while true {
        try withAutoreleasePool { hear(try link.read(), on: link) }
        onFrame()
      }
    }

    private var runningDigest: String? {
      switch session?.guarded.withLock({ $0.running }) {
      case .devServer(let digest), .update(_, let digest): digest
      case .builtIn, nil: nil
      }
    }

    private func hear(_ frame: ServerFrame, on link: DevLink) {
      switch frame {
      case .code(let digest, let script):
        state.withLock { $0.newest = ServedCode(digest: digest, script: script, link: link) }
        advance(to: .settled)
        onQueue { $0.takeUpServedCode() }
      case .current: advance(to: .current)
      case .wait: advance(to: .building)
      case .problem(let text):
        say(.error, text)
        advance(to: .settled)
      case .remote(let script, let event): link.deliver(event, to: script)
      case .unknown: break
      }
    }

    private func disconnect() {
      let link = state.withLock { state in
        state.isConnected = false
        if state.newest?.script == nil { state.newest = nil }
        return state.link.take()
      }
      link?.cut()
      advance(to: .settled)
      onQueue { $0.endIfScriptWasRemote() }
    }

    /// It names no path, which may be a secret.
    private func warn(of error: any Error) {
      let place = (url.host ?? "") + (url.port.map { ":\($0)" } ?? "")
      let reason = KoruError.describing(error).message
      say(.warn, "There is no connection to koru dev at \(place), and the engine keeps trying. \(reason)")
    }

    private func advance(to progress: Progress) {
      let isAwaited = state.withLock { state in
        guard state.progress == .connecting || state.progress == .building else { return false }
        state.progress = progress
        return true
      }
      if isAwaited { progressed.signal() }
    }

    private func say(_ level: KoruEngine.LogLevel, _ text: String) {
      onQueue { session in session.enter { session.say(level, text) } }
    }

    private func onQueue(_ work: @escaping @Sendable (Session) -> Void) {
      queue.async { [self] in
        if let session, !session.isClosed { work(session) }
      }
    }
  }
#endif
