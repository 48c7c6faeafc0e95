import Foundation

#if DEBUG
  /// A web socket whose calls block, on the library that Koru's default client uses.
  ///
  /// It needs no task, since the app's tasks may take all of Swift's threads while they wait for the engine.
  final class DevSocket: Sendable {
    #if canImport(Darwin)
      private static let session = URLSession(
        configuration: KoruURLSessionClient.defaultConfiguration(), delegate: nil, delegateQueue: nil)

      private let task: URLSessionWebSocketTask

      init(_ url: URL) throws {
        task = Self.session.webSocketTask(with: URLRequest(url: url))
        task.maximumMessageSize = Limit.bytes
      }

      /// Returns once the server has taken the first text.
      func open(saying text: String) throws {
        task.resume()
        try write(text)
      }

      func write(_ text: String) throws {
        if let error = wait(for: { task.send(.string(text), completionHandler: $0) }) { throw error }
      }

      /// Nil for a message that is no text.
      func read() throws -> String? {
        if case .string(let text) = try wait(for: { task.receive(completionHandler: $0) }).get() { text } else { nil }
      }

      /// Any thread may call this. It makes the other calls throw.
      func cancel() {
        task.cancel()
      }

      private func wait<Value>(for begin: (@escaping @Sendable (Value) -> Void) -> Void) -> Value {
        let (result, done) = (Locked<Value?>(nil), DispatchSemaphore(value: 0))
        begin { value in
          result.withLock { $0 = .some(value) }
          done.signal()
        }
        while true {
          done.wait()
          if let value = result.withLock({ $0 }) { return value }
        }
      }
    #else
      private let url: URL
      private let socket: CurlSocket

      init(_ url: URL) throws {
        self.url = url
        socket = try CurlSocket(largestMessage: Limit.bytes)
      }

      /// Returns once the server has taken the first text.
      func open(saying text: String) throws {
        try socket.open(url.absoluteString, headers: [])
        try write(text)
      }

      func write(_ text: String) throws {
        try socket.write(.text(text))
      }

      /// Nil for a message that is no text.
      func read() throws -> String? {
        switch try socket.read() {
        case .text(let text): return text
        case .binary: return nil
        case .close: throw KoruError(message: "The server has closed the connection.")
        }
      }

      /// Any thread may call this. It makes the other calls throw.
      func cancel() {
        socket.cancel()
      }
    #endif
  }
#endif
