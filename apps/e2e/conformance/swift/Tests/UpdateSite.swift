import Foundation

@testable import Conformance
@testable import ConformanceRuntime

// These tests sign with libcrypto, as the runtime verifies with it on Linux.
#if !canImport(Darwin)
  /// A new pair of keys, which lasts as long as the process.
  struct SigningKey: @unchecked Sendable {
    private typealias Bytes = UnsafeMutablePointer<UInt8>
    /// OpenSSL's numbers for the curves.
    static let (p256, p384): (Int32, Int32) = (415, 715)

    private let key: OpaquePointer

    init(curve: Int32 = p256) {
      let make: @convention(c) (Int32) -> OpaquePointer = openSSL.function("EC_KEY_new_by_curve_name")!
      let generate: @convention(c) (OpaquePointer) -> Int32 = openSSL.function("EC_KEY_generate_key")!
      key = make(curve)
      precondition(generate(key) == 1)
    }

    var publicDER: Data {
      let encode: @convention(c) (OpaquePointer, UnsafeMutablePointer<Bytes?>) -> Int32 = openSSL.function(
        "i2d_EC_PUBKEY")!
      var bytes: Bytes?
      let count = encode(key, &bytes)
      return Data(bytes: bytes!, count: Int(count))
    }

    func signature(of text: String) -> String {
      typealias Sign = @convention(c) (
        Int32, UnsafePointer<UInt8>, Int32, Bytes, UnsafeMutablePointer<UInt32>, OpaquePointer
      ) -> Int32
      let sign: Sign = openSSL.function("ECDSA_sign")!
      var (bytes, count) = ([UInt8](repeating: 0, count: 128), 0 as UInt32)
      precondition(sign(0, Array(digest("SHA-256", of: Data(text.utf8))!), 32, &bytes, &count, key) == 1)
      return Data(bytes.prefix(Int(count))).base64EncodedString()
    }
  }

  func pem(_ der: Data, kind: String = "PUBLIC") -> String {
    let body = der.base64EncodedString(options: .lineLength64Characters)
    return "-----BEGIN \(kind) KEY-----\r\n\(body)\r\n-----END \(kind) KEY-----\r\n"
  }

  /// A published folder in memory, which is also the client that serves it. Each update is the built-in script and more.
  final class UpdateSite: KoruHTTPClient {
    static let address = "https://updates.invalid/app"

    let requests = Log<KoruHTTPRequest>()
    private let key = SigningKey()
    private let files = Locked<[String: Data]>([:])
    private let entries = Log<String>()

    @discardableResult
    func publish(_ addition: String = "") -> (code: KoruCode, digest: String) {
      let (number, release) = (entries.items.count + 1, KoruBindings.module.release)
      let script = Data("\(koruBundle)\n\(addition) // \(number)".utf8)
      let digest = sha256(script)
      entries.add(#"{"number":\#(number),"sha256":"\#(digest)","size":\#(script.count),"rollout":100}"#)
      let list = entries.items.reversed().joined(separator: ",")
      let payload = #"{"module":"C","host":"swift","release":"\#(release)","sequence":\#(number),"updates":[\#(list)]}"#
      let manifest = "koru-update 1\n\(key.signature(of: "koru-update 1\n\(payload)"))\n\(payload)"
      files.withLock { $0.merge(["\(digest).js": script, "\(release).txt": Data(manifest.utf8)]) { $1 } }
      return (.update(number: number, digest: digest), digest)
    }

    /// Gives the engine updates from here.
    @discardableResult
    func serve(_ engine: KoruEngine, in directory: URL, at address: String = address) throws -> KoruUpdates {
      let keys = [SigningKey(), key].map { pem($0.publicDER) }
      let updates = try KoruUpdates(url: URL(string: address)!, publicKeys: keys, directory: directory)
      engine.updates = updates
      engine.httpClient = self
      return updates
    }

    func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse {
      requests.add(request)
      let file = files.withLock { $0[request.url.lastPathComponent] }
      let body = FlowWrapper(items: [file ?? Data()])
      return KoruHTTPResponse(url: request.url, status: file == nil ? 404 : 200, body: body)
    }
  }
#endif
