import Foundation

#if DEBUG
  /// What the app says to `koru dev`, as JSON.
  struct AppFrame: Sendable {
    let text: String

    static func hello(wire: String, running: String?) -> AppFrame {
      let device = ProcessInfo.processInfo.processName
      return AppFrame(
        "hello", ["host": "swift", "device": device, "wire": wire, "running": running], raw: #","version":1"#)
    }

    static func loaded(_ digest: String, notes: String?) -> AppFrame {
      AppFrame("loaded", ["digest": digest, "notes": notes])
    }

    static func failed(_ digest: String, _ error: KoruError) -> AppFrame {
      AppFrame("failed", ["digest": digest, "name": error.name, "message": error.message, "stack": error.stack])
    }

    static func log(_ level: KoruEngine.LogLevel, _ text: String) -> AppFrame {
      AppFrame("log", ["level": level.rawValue, "text": text])
    }

    static func uncaught(_ error: KoruError) -> AppFrame {
      AppFrame("uncaught", ["name": error.name, "message": error.message, "stack": error.stack])
    }

    static func open(script: Int, digest: String) -> AppFrame {
      AppFrame("open", ["digest": digest], raw: #","script":\#(script)"#)
    }

    static func drop(script: Int) -> AppFrame {
      AppFrame("drop", raw: #","script":\#(script)"#)
    }

    static func turn(script: Int, _ message: KoruWriter) -> AppFrame {
      AppFrame("turn", raw: #","script":\#(script),"m":\#(json(of: message))"#)
    }

    static func answer(script: Int, _ message: KoruWriter) -> AppFrame {
      AppFrame("answer", raw: #","script":\#(script),"m":\#(json(of: message))"#)
    }

    /// - Parameters:
    ///   - type: The frame's `type`.
    ///   - texts: The members that are strings or null.
    ///   - raw: The other members, each after a comma.
    private init(_ type: String, _ texts: KeyValuePairs<String, String?> = [:], raw: String = "") {
      let members = texts.map { #","\#($0.key)":\#($0.value.map(Self.quoted) ?? "null")"# }
      text = #"{"type":"\#(type)"\#(members.joined())\#(raw)}"#
    }

    private static func quoted(_ text: String) -> String {
      var list = PackedText()
      defer { list.deallocate() }
      list.append(string: text)
      return String(decoding: String(cString: list.closed()).utf8.dropFirst().dropLast(), as: UTF8.self)
    }

    /// The text of a packed message is already the JSON of its slots.
    private static func json(of message: KoruWriter) -> String {
      var message = message
      if message.text == nil { message.pack() }
      let slots = withExtendedLifetime(message.parts) { message.text.map { String(cString: $0.pointee.closed()) } }
      let blob = (message.parts?.blobs ?? []).reduce(into: Data()) { $0.append($1) }
      return #"{"slots":\#(slots ?? "[]")\#(blob.isEmpty ? "" : #","blob":"\#(blob.base64EncodedString())""#)}"#
    }
  }

  /// What `koru dev` says to the app.
  enum ServerFrame: Sendable {
    /// Without a script, the code runs in the server.
    case code(digest: String, script: String?)
    case current
    case problem(String)
    case wait
    case remote(script: Int, RemoteScript.Event)
    /// A later server may have more to say.
    case unknown

    private struct Kind: Decodable {
      let type: String
    }

    private struct Code: Decodable {
      let digest: String
      let script: String?
      let remote: Bool?
    }

    private struct Problem: Decodable {
      let text: String
    }

    private struct Remote: Decodable {
      struct Message: Decodable {
        let blob: String?
      }

      let script: Int
      let m: Message?
    }

    init(_ text: String) throws {
      let (decoder, data) = (JSONDecoder(), Data(text.utf8))
      switch try decoder.decode(Kind.self, from: data).type {
      case "code":
        let code = try decoder.decode(Code.self, from: data)
        guard code.script != nil || code.remote == true else { throw KoruError(message: "Its code has no script.") }
        self = .code(digest: code.digest, script: code.script)
      case "current": self = .current
      case "problem": self = .problem(try decoder.decode(Problem.self, from: data).text)
      case "wait": self = .wait
      case "idle": self = .remote(script: try decoder.decode(Remote.self, from: data).script, .idle)
      case let type where type == "message" || type == "reply":
        let remote = try decoder.decode(Remote.self, from: data)
        let message = try RemoteMessage(frame: text, blob: remote.m?.blob)
        self = .remote(script: remote.script, type == "reply" ? .reply(message) : .message(message))
      default: self = .unknown
      }
    }
  }

  /// A message of the bridge's within a frame. `JSON.stringify` has written its slots, so they are read where they stand.
  struct RemoteMessage: Sendable {
    private static let key = #""slots":["#

    private let frame: String
    /// Where the bracket before the slots is, in bytes.
    private let start: Int
    private let blob: Data

    /// The key cannot be part of a string in the frame, where its quotes would be escaped.
    fileprivate init(frame: String, blob: String?) throws {
      let found = frame.withCString { text in strstr(text, Self.key).map { UnsafePointer($0) - text } }
      guard let found, let bytes = Data(base64Encoded: blob ?? "") else { throw KoruError.malformed }
      (self.frame, self.start, self.blob) = (frame, found + Self.key.utf8.count - 1, bytes)
    }

    func read<Value>(for session: Session, _ read: (MessageKind, inout KoruReader) throws -> Value) throws -> Value {
      try frame.withCString { text in
        let scanner = SlotScanner(UnsafeRawPointer(text + start).assumingMemoryBound(to: UInt8.self))
        var reader = KoruReader(session: session, scanner: scanner, values: ScriptValues(blob: blob))
        guard let kind = MessageKind(rawValue: try reader.int()) else { throw KoruError.malformed }
        return try read(kind, &reader)
      }
    }
  }
#endif
