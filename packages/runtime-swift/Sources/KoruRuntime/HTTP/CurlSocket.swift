import Foundation

#if !canImport(Darwin)
  private typealias Pointer = UnsafeMutableRawPointer?

  /// The part of libcurl that a web socket needs. Foundation links to it, but does not pass it on.
  private struct Curl: @unchecked Sendable {
    typealias Receive = @convention(c) (Pointer, Pointer, Int, UnsafeMutablePointer<Int>, Pointer) -> Int32
    typealias Send = @convention(c) (Pointer, UnsafeRawPointer?, Int, UnsafeMutablePointer<Int>, Int64, UInt32) -> Int32

    static let shared = Result { try Curl() }
    static let (again, closeFrame, textFrame, binaryFrame, continues) = (
      81 as Int32, 8 as UInt32, 1 as UInt32, 2 as UInt32, 4 as UInt32
    )

    let make: @convention(c) () -> Pointer
    let set: @convention(c) (Pointer, Int32, Int) -> Int32
    let get: @convention(c) (Pointer, Int32, Pointer) -> Int32
    let header: @convention(c) (Pointer, UnsafePointer<CChar>, Int, UInt32, Int32, Pointer) -> Int32
    let perform: @convention(c) (Pointer) -> Int32
    let free: @convention(c) (Pointer) -> Void
    let describe: @convention(c) (Int32) -> UnsafePointer<CChar>
    let append: @convention(c) (Pointer, UnsafePointer<CChar>) -> Pointer
    let freeList: @convention(c) (Pointer) -> Void
    let receive: Receive
    let send: Send

    private init() throws {
      let library = SystemLibrary("libcurl.so.4", "libcurl-gnutls.so.4")
      func find<Function>(_ name: String) throws -> Function {
        guard let function: Function = library.function("curl_\(name)") else {
          throw KoruError(name: "TypeError", message: "On Linux, WebSocket needs libcurl 8.11 or later.")
        }
        return function
      }
      (make, set, get, header) = try (find("easy_init"), find("easy_setopt"), find("easy_getinfo"), find("easy_header"))
      (perform, free, describe) = try (find("easy_perform"), find("easy_cleanup"), find("easy_strerror"))
      (append, freeList, receive, send) = try (
        find("slist_append"), find("slist_free_all"), find("ws_recv"), find("ws_send")
      )
    }

    func check(_ code: Int32) throws {
      guard code == 0 else { throw KoruError(message: String(cString: describe(code))) }
    }
  }

  /// A web socket for Linux, where Foundation's own does not connect. Reading and writing each block a thread of their own.
  final class CurlSocket: KoruWebSocket, @unchecked Sendable {
    private let curl: Curl
    private let handle: Locked<Pointer>
    private let isCancelled = Locked(false)
    private let (reader, writer) = (Worker(), Worker())
    private var descriptor: Int32 = -1
    private var hasSentClose = false
    private(set) var `protocol` = ""

    private init() throws {
      curl = try Curl.shared.get()
      handle = Locked(curl.make())
    }

    deinit {
      handle.withLock { curl.free($0) }
    }

    static func connect(to url: URL, protocols: [String]) async throws -> CurlSocket {
      let socket = try CurlSocket()
      try await withTaskCancellationHandler {
        try await socket.reader.run { try socket.handle.withLock { try socket.open($0, url, protocols) } }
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

    private func open(_ easy: Pointer, _ url: URL, _ protocols: [String]) throws {
      let headers =
        protocols.isEmpty ? nil : curl.append(nil, "Sec-WebSocket-Protocol: \(protocols.joined(separator: ", "))")
      defer { curl.freeList(headers) }
      let progress: @convention(c) (UnsafeRawPointer) -> Int32 = {
        Unmanaged<CurlSocket>.fromOpaque($0).takeUnretainedValue().isCancelled.withLock { $0 } ? 1 : 0
      }
      _ = url.absoluteString.withCString { curl.set(easy, 10002, Int(bitPattern: $0)) }
      // Connect only, no signals, the headers, and a progress callback that can abort.
      let options: [Int32: Int] = [
        141: 2, 99: 1, 10023: Int(bitPattern: headers), 43: 0, 20219: unsafeBitCast(progress, to: Int.self),
        10057: Int(bitPattern: Unmanaged.passUnretained(self).toOpaque()),
      ]
      for (option, value) in options { try curl.check(curl.set(easy, option, value)) }
      try curl.check(curl.perform(easy))
      var (active, status) = (-1 as Int32, 0)
      try curl.check(curl.get(easy, 0x50002C, &active))
      try curl.check(curl.get(easy, 0x200002, &status))
      guard status == 101 else { throw KoruError(message: "The server answered with the status \(status).") }
      descriptor = active
      // A header starts with its name and its value.
      var found: UnsafePointer<UnsafePointer<CChar>>?
      if withUnsafeMutablePointer(to: &found, { curl.header(easy, "Sec-WebSocket-Protocol", 0, 0b1001, -1, $0) }) == 0,
        let found
      {
        self.protocol = String(cString: found[1])
      }
    }

    private func read() throws -> KoruWebSocketMessage {
      var (message, control) = (Data(), Data())
      let buffer = UnsafeMutableRawBufferPointer.allocate(byteCount: 65_536, alignment: 1)
      defer { buffer.deallocate() }
      while true {
        var (count, flags, left) = (0, 0 as UInt32, 0 as Int64)
        try retry(on: POLLIN) { easy in
          var frame: UnsafeRawPointer?
          let code = withUnsafeMutablePointer(to: &frame) {
            curl.receive(easy, buffer.baseAddress, buffer.count, &count, $0)
          }
          if code == 0, let frame {
            (flags, left) = (
              frame.load(fromByteOffset: 4, as: UInt32.self), frame.load(fromByteOffset: 16, as: Int64.self)
            )
          }
          return code
        }
        if flags & Curl.closeFrame != 0 {
          control.append(contentsOf: buffer[..<count])
          if left == 0 { return closed(by: control) }
        } else if flags & (Curl.textFrame | Curl.binaryFrame) != 0 {
          guard Int64(message.count + count) + left <= KoruWebSocketMessage.largest else {
            throw KoruError(message: "A message may have 16 MiB at the most.")
          }
          message.append(Data(UnsafeRawBufferPointer(rebasing: buffer[..<count])))
          guard left == 0, flags & Curl.continues == 0 else { continue }
          return flags & Curl.textFrame == 0 ? .binary(message) : .text(String(decoding: message, as: UTF8.self))
        }
      }
    }

    /// Answers the server's close in kind.
    private func closed(by payload: Data) -> KoruWebSocketMessage {
      let code = payload.count < 2 ? 1005 : Int(payload[0]) << 8 | Int(payload[1])
      let reason = String(decoding: payload.dropFirst(2), as: UTF8.self)
      handle.withLock { easy in
        var sent = 0
        if !hasSentClose {
          _ = payload.withUnsafeBytes { curl.send(easy, $0.baseAddress, $0.count, &sent, 0, Curl.closeFrame) }
        }
        hasSentClose = true
      }
      return .close(code: code, reason: reason)
    }

    private func write(_ message: KoruWebSocketMessage) throws {
      let (bytes, kind): ([UInt8], UInt32) =
        switch message {
        case .text(let text): (Array(text.utf8), Curl.textFrame)
        case .binary(let data): (Array(data), Curl.binaryFrame)
        case .close(let code, let reason): ([UInt8(code >> 8 & 255), UInt8(code & 255)] + reason.utf8, Curl.closeFrame)
        }
      var offset = 0
      repeat {
        try retry(on: POLLOUT) { easy in
          var sent = 0
          hasSentClose = hasSentClose || kind == Curl.closeFrame
          defer { offset += sent }
          return bytes[offset...].withUnsafeBytes { curl.send(easy, $0.baseAddress, $0.count, &sent, 0, kind) }
        }
      } while offset < bytes.count
    }

    /// Waits for the socket outside the lock, so that reading and writing do not hold each other up.
    private func retry(on event: Int32, _ attempt: (Pointer) -> Int32) throws {
      while true {
        guard !isCancelled.withLock({ $0 }) else { throw CancellationError() }
        let code = handle.withLock { attempt($0) }
        guard code == Curl.again else { return try curl.check(code) }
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
