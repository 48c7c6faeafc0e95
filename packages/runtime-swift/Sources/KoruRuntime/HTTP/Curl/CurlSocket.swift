import Foundation

#if !canImport(Darwin)
  /// A web socket for Linux, where Foundation's own does not connect. Reading and writing each block a thread of their own.
  final class CurlSocket: BuiltInSocket, @unchecked Sendable {
    private typealias Pointer = Curl.Pointer
    private typealias Receive = @convention(c) (Pointer, Pointer, Int, UnsafeMutablePointer<Int>, Pointer) -> Int32
    private typealias Send = @convention(c) (Pointer, UnsafeRawPointer?, Int, UnsafeMutablePointer<Int>, Int64, UInt32)
      -> Int32

    private static let again: Int32 = 81
    private static let (textFrame, binaryFrame, continues, closeFrame): (UInt32, UInt32, UInt32, UInt32) = (1, 2, 4, 8)

    private let largestMessage: Int
    private let curl: Curl
    private let receiveFrame: Receive
    private let sendFrame: Send
    private let handle: Locked<Pointer>
    private let isCancelled = Locked(false)
    private let (reader, writer) = (Worker(), Worker())
    private var descriptor: Int32 = -1
    private var hasSentClose = false
    private(set) var `protocol` = ""

    init(largestMessage: Int = KoruWebSocketMessage.largest) throws {
      self.largestMessage = largestMessage
      curl = try Curl.shared.get()
      (receiveFrame, sendFrame) = try (curl.find("ws_recv"), curl.find("ws_send"))
      handle = Locked(curl.make())
    }

    deinit {
      handle.withLock { curl.free($0) }
    }

    static func connect(to address: String, headers: HeaderFields) async throws -> CurlSocket {
      let socket = try CurlSocket()
      try await withTaskCancellationHandler {
        try await socket.reader.run { try socket.open(address, headers: headers) }
      } onCancel: {
        socket.isCancelled.withLock { $0 = true }
      }
      return socket
    }

    func receive() async throws -> KoruWebSocketMessage {
      try await reader.run { try self.read() }
    }

    func send(_ message: KoruWebSocketMessage) async throws {
      try await writer.run { try self.write(message) }
    }

    func cancel() {
      isCancelled.withLock { $0 = true }
      shutdown(descriptor, Int32(SHUT_RDWR))
    }

    /// This, `read` and `write` block. One thread may read while another writes.
    func open(_ address: String, headers: HeaderFields) throws {
      try handle.withLock { try open($0, address, headers) }
    }

    private func open(_ easy: Pointer, _ address: String, _ headers: HeaderFields) throws {
      let perform: @convention(c) (Pointer) -> Int32 = try curl.find("easy_perform")
      let header: @convention(c) (Pointer, UnsafePointer<CChar>, Int, UInt32, Int32, Pointer) -> Int32 =
        try curl.find("easy_header")
      let list = try curl.aim(easy, at: address, headers: headers)
      defer { curl.freeList(list) }
      // This callback can abort the connecting.
      let progress: @convention(c) (UnsafeRawPointer) -> Int32 = {
        Unmanaged<CurlSocket>.fromOpaque($0).takeUnretainedValue().isCancelled.withLock { $0 } ? 1 : 0
      }
      let context = Int(bitPattern: Unmanaged.passUnretained(self).toOpaque())
      let function = unsafeBitCast(progress, to: Int.self)
      try curl.set(easy, [.connectOnly: 2, .noProgress: 0, .progressFunction: function, .progressData: context])
      try curl.check(perform(easy))
      var (active, status) = (-1 as Int32, 0)
      try curl.check(curl.get(easy, 0x50002C, &active))
      try curl.check(curl.get(easy, 0x200002, &status))
      guard status == 101 else { throw KoruError(message: "The server answered with the status \(status).") }
      descriptor = active
      // A header starts with its name and its value.
      var found: UnsafePointer<UnsafePointer<CChar>>?
      if withUnsafeMutablePointer(to: &found, { header(easy, "Sec-WebSocket-Protocol", 0, 0b1001, -1, $0) }) == 0,
        let found
      {
        self.protocol = String(cString: found[1])
      }
    }

    func read() throws -> KoruWebSocketMessage {
      var (message, control) = (Data(), Data())
      let buffer = UnsafeMutableRawBufferPointer.allocate(byteCount: 65_536, alignment: 1)
      defer { buffer.deallocate() }
      while true {
        var (count, flags, left) = (0, 0 as UInt32, 0 as Int64)
        try retry(on: POLLIN) { easy in
          var frame: UnsafeRawPointer?
          let code = withUnsafeMutablePointer(to: &frame) {
            receiveFrame(easy, buffer.baseAddress, buffer.count, &count, $0)
          }
          if code == 0, let frame {
            (flags, left) = (
              frame.load(fromByteOffset: 4, as: UInt32.self), frame.load(fromByteOffset: 16, as: Int64.self)
            )
          }
          return code
        }
        if flags & Self.closeFrame != 0 {
          control.append(contentsOf: buffer[..<count])
          if left == 0 { return closed(by: control) }
        } else if flags & (Self.textFrame | Self.binaryFrame) != 0 {
          guard Int64(message.count + count) + left <= largestMessage else {
            throw KoruError(message: "A message may have \(largestMessage >> 20) MiB at the most.")
          }
          message.append(Data(UnsafeRawBufferPointer(rebasing: buffer[..<count])))
          guard left == 0, flags & Self.continues == 0 else { continue }
          return flags & Self.textFrame == 0 ? .binary(message) : .text(String(decoding: message, as: UTF8.self))
        }
      }
    }

    /// Answers the server's close in kind.
    private func closed(by payload: Data) -> KoruWebSocketMessage {
      let code = payload.count < 2 ? KoruWebSocketMessage.noCode : Int(payload[0]) << 8 | Int(payload[1])
      let reason = String(decoding: payload.dropFirst(2), as: UTF8.self)
      handle.withLock { easy in
        var sent = 0
        if !hasSentClose {
          _ = payload.withUnsafeBytes { sendFrame(easy, $0.baseAddress, $0.count, &sent, 0, Self.closeFrame) }
        }
        hasSentClose = true
      }
      return .close(code: code, reason: reason)
    }

    func write(_ message: KoruWebSocketMessage) throws {
      let (bytes, kind): ([UInt8], UInt32) =
        switch message {
        case .text(let text): (Array(text.utf8), Self.textFrame)
        case .binary(let data): (Array(data), Self.binaryFrame)
        case .close(KoruWebSocketMessage.noCode, _): ([], Self.closeFrame)
        case .close(let code, let reason): ([UInt8(code >> 8 & 255), UInt8(code & 255)] + reason.utf8, Self.closeFrame)
        }
      var offset = 0
      repeat {
        try retry(on: POLLOUT) { easy in
          var sent = 0
          hasSentClose = hasSentClose || kind == Self.closeFrame
          defer { offset += sent }
          return bytes[offset...].withUnsafeBytes { sendFrame(easy, $0.baseAddress, $0.count, &sent, 0, kind) }
        }
      } while offset < bytes.count
    }

    /// Waits for the socket outside the lock, so that reading and writing do not hold each other up.
    private func retry(on event: Int32, _ attempt: (Pointer) -> Int32) throws {
      while true {
        guard !isCancelled.withLock({ $0 }) else { throw CancellationError() }
        let code = handle.withLock { attempt($0) }
        guard code == Self.again else { return try curl.check(code) }
        // With TLS, the other direction may take what this one waits for, so it looks again now and then.
        var wanted = pollfd(fd: descriptor, events: Int16(event), revents: 0)
        poll(&wanted, 1, 1000)
      }
    }
  }

  /// A serial queue for work that blocks.
  private struct Worker {
    private let queue = DispatchQueue(label: "koru.socket")

    func run<Value: Sendable>(_ work: @escaping @Sendable () throws -> Value) async throws -> Value {
      try await withCheckedThrowingContinuation { continuation in
        queue.async { continuation.resume(with: Result(catching: work)) }
      }
    }
  }
#endif
