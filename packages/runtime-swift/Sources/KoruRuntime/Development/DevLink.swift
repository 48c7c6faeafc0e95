import Foundation

#if DEBUG
  /// One connection to `koru dev`, from the attempt to make it until it breaks.
  final class DevLink: Sendable {
    /// How long the server may take to accept the connection.
    private static let patience = DispatchTimeInterval.seconds(5)
    /// A script can log faster than a connection carries, so logs are dropped while so many bytes wait.
    private static let mostWaiting = 16 << 20

    private struct State {
      var isOpen = false
      var isBroken = false
      var waitingBytes = 0
      var isDropping = false
      var lastScript = 0
      /// What has come for each remote script, and has yet to be taken.
      var events: [Int: [RemoteScript.Event]] = [:]
    }

    private let socket: DevSocket
    private let state = Locked(State())
    private let writer = DispatchQueue(label: "koru.dev.writer")
    /// Only the thread that has the engine's turn waits on this.
    private let arrival = DispatchSemaphore(value: 0)

    init(to url: URL) throws {
      socket = try DevSocket(url)
    }

    var isBroken: Bool { state.withLock { $0.isBroken } }

    /// Blocks until the server has the hello.
    func open(with hello: AppFrame) throws {
      writer.asyncAfter(deadline: .now() + Self.patience) { [weak self] in
        if self?.state.withLock({ $0.isOpen }) == false { self?.cut() }
      }
      try socket.open(saying: hello.text)
      state.withLock { $0.isOpen = true }
    }

    /// Blocks until a frame comes.
    func read() throws -> ServerFrame {
      guard let text = try socket.read() else { return .unknown }
      do { return try ServerFrame(text) } catch {
        throw KoruError(message: "It has sent something that koru dev would not: \(text.prefix(100))")
      }
    }

    /// Returns at once. Frames leave in the order of these calls.
    func send(_ frame: AppFrame) {
      let size = frame.text.utf8.count
      state.withLock { $0.waitingBytes += size }
      writer.async { [self] in
        do { try socket.write(frame.text) } catch { cut() }
        state.withLock { $0.waitingBytes -= size }
      }
    }

    /// Sends a log line or an uncaught error, unless the connection is far behind.
    func sendIfRoom(_ frame: AppFrame) {
      let (wasDropping, isDropping) = state.withLock { state in
        let was = state.isDropping
        state.isDropping = state.waitingBytes > (was ? Self.mostWaiting / 2 : Self.mostWaiting)
        return (was, state.isDropping)
      }
      if !isDropping { return send(frame) }
      if !wasDropping { send(.log(.warn, "The app logs faster than the connection carries, so lines are missing.")) }
    }

    /// Ends the connection, and every wait on it. Any thread may call this.
    func cut() {
      state.withLock { $0.isBroken = true }
      socket.cancel()
      arrival.signal()
    }

    /// Gives the number of a new remote script.
    func addScript() -> Int {
      state.withLock { state in
        state.lastScript += 1
        state.events[state.lastScript] = []
        return state.lastScript
      }
    }

    func removeScript(_ number: Int) {
      state.withLock { $0.events[number] = nil }
      send(.drop(script: number))
    }

    func deliver(_ event: RemoteScript.Event, to script: Int) {
      state.withLock { $0.events[script]?.append(event) }
      arrival.signal()
    }

    /// Blocks for as long as the script takes, which at a breakpoint has no limit. Nil once the connection has broken.
    func nextEvent(of script: Int) -> RemoteScript.Event? {
      while true {
        let (event, isBroken) = state.withLock { state in
          (state.events[script]?.isEmpty == false ? state.events[script]?.removeFirst() : nil, state.isBroken)
        }
        if event != nil || isBroken { return event }
        arrival.wait()
      }
    }
  }
#endif
