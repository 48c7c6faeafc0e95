import Foundation

/// A script's open web sockets. Each lives as long as the stream of its events, which the script's end cancels.
final class SocketService: Service {
  private let open = Locked<[Int: any KoruWebSocket]>([:])

  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    switch operation {
    case "open": try connect(&reader)
    case "send": try send(&reader)
    default: throw KoruError.malformed
    }
  }

  private func connect(_ reader: inout KoruReader) throws -> KoruAnswer {
    let (id, address) = try (reader.int(), reader.string())
    let protocols = try KoruCodecs.array(KoruCodecs.string).read(&reader)
    guard let client = reader.session.settings.withLock({ $0.httpClient == nil ? nil : $0.socketClient }) else {
      throw KoruError(name: "TypeError", message: "WebSocket is turned off in this engine.")
    }
    guard let url = URL(webAddress: address), ["ws", "wss"].contains(url.scheme) else { throw KoruError.malformed }
    let events = FlowWrapper { [open] in
      Events(id: id, open: open) {
        try await Hop.current.withValue(Hop(address: address, url: url)) {
          try await client.connect(to: url, protocols: protocols)
        }
      }
    }
    return .flow(events, eventCodec)
  }

  private func send(_ reader: inout KoruReader) throws -> KoruAnswer {
    let id = try reader.int()
    let socket = open.withLock { $0[id] }
    let message: KoruWebSocketMessage =
      switch try reader.tag() as SocketTag {
      case .text: .text(try reader.string())
      case .binary: .binary(try reader.data())
      case .opened: throw KoruError.malformed
      case .close: try .close(code: closeCode(reader.int(), for: socket), reason: reader.string())
      }
    return .suspend(SuspendWrapper { try await socket?.send(message) }, KoruCodecs.void)
  }

  /// A socket of the app's own may be unable to close without a code, so it gets the usual one.
  private func closeCode(_ code: Int, for socket: (any KoruWebSocket)?) -> Int {
    code == KoruWebSocketMessage.noCode && !(socket is any BuiltInSocket) ? 1000 : code
  }
}

private enum Event {
  case opened(protocol: String)
  case message(KoruWebSocketMessage)
}

/// It drops its socket when it is itself dropped, which is as soon as its job has ended.
private final class Events: AsyncSequence, AsyncIteratorProtocol {
  private let id: Int
  private let open: Locked<[Int: any KoruWebSocket]>
  private let connect: () async throws -> any KoruWebSocket
  private var socket: (any KoruWebSocket)?
  private var hasClosed = false

  init(id: Int, open: Locked<[Int: any KoruWebSocket]>, connect: @escaping () async throws -> any KoruWebSocket) {
    self.id = id
    self.open = open
    self.connect = connect
  }

  deinit {
    open.withLock { $0.removeValue(forKey: id) }?.cancel()
  }

  func makeAsyncIterator() -> Events { self }

  func next() async throws -> Event? {
    guard !hasClosed else { return nil }
    guard let socket else {
      let made = try await connect()
      socket = made
      open.withLock { $0[id] = made }
      return .opened(protocol: made.protocol)
    }
    let message = try await withTaskCancellationHandler(operation: socket.receive, onCancel: { socket.cancel() })
    if case .close = message { hasClosed = true }
    return .message(message)
  }
}

private let eventCodec = KoruCodec<Event> { _ in
  throw KoruError.malformed
} write: { writer, event in
  switch event {
  case .opened(let name):
    writer.tag(SocketTag.opened)
    try writer.string(name)
  case .message(.text(let text)):
    writer.tag(SocketTag.text)
    try writer.string(text)
  case .message(.binary(let data)):
    writer.tag(SocketTag.binary)
    try writer.data(data)
  case .message(.close(let code, let reason)):
    writer.tag(SocketTag.close)
    writer.index(code)
    try writer.string(reason)
  }
}
