import Foundation

#if canImport(Darwin)
  internal import CryptoKit
#endif

private let pemStart = "-----BEGIN PUBLIC KEY-----"
private let pemEnd = "-----END PUBLIC KEY-----"
/// How every uncompressed P-256 key begins in DER. Its two coordinates follow.
private let derStart = "3059301306072a8648ce3d020106082a8648ce3d03010703420004"
private let derLength = 91

/// The app's public keys.
struct TrustedKeys: Sendable {
  private let keys: [PlatformKey]

  init(_ texts: [String]) throws {
    guard !texts.isEmpty else {
      throw KoruError.badUpdateSettings("KoruUpdates needs at least one public key. Pass the text of public.pem.")
    }
    keys = try texts.enumerated().map { try key(in: $1, called: "publicKeys[\($0)]") }
  }

  /// - Parameter signature: ECDSA with SHA-256, in DER.
  func haveSigned(_ message: Data, with signature: Data) -> Bool {
    keys.contains { $0.hasSigned(message, with: signature) }
  }
}

private func key(in text: String, called name: String) throws -> PlatformKey {
  guard !text.split(separator: "-").contains(where: { $0.hasSuffix("PRIVATE KEY") }) else {
    throw KoruError.badUpdateSettings("\(name) is a private key, which must never be in an app. Pass public.pem.")
  }
  let (pem, start, end) = (withoutSpace(text), withoutSpace(pemStart), withoutSpace(pemEnd))
  let body = String(pem.dropFirst(start.count).dropLast(end.count))
  guard pem.hasPrefix(start), pem.hasSuffix(end), let der = Data(base64Encoded: body) else {
    throw KoruError.badUpdateSettings("\(name) is not one PEM text that starts with \(pemStart).")
  }
  guard der.count == derLength, der.hex.hasPrefix(derStart), let key = try PlatformKey(der: der) else {
    throw KoruError.badUpdateSettings("\(name) is no key on the curve P-256. Make one with `koru update keygen`.")
  }
  return key
}

private func withoutSpace(_ text: String) -> String {
  String(decoding: text.utf8.filter { $0 > UInt8(ascii: " ") }, as: UTF8.self)
}

/// Empty if the platform has no cryptography. No digest equals that, and no key could have been made.
func sha256(_ data: Data) -> String {
  digest("SHA-256", of: data)?.hex ?? ""
}

extension Data {
  fileprivate var hex: String {
    let digits = Array("0123456789abcdef".utf8)
    return String(decoding: flatMap { [digits[Int($0 >> 4)], digits[Int($0 & 15)]] }, as: UTF8.self)
  }
}

#if canImport(Darwin)
  /// Older SDKs do not say that a key, which never changes, is `Sendable`.
  private struct PlatformKey: @unchecked Sendable {
    private let key: P256.Signing.PublicKey

    /// Nil if the point is not on the curve.
    init?(der: Data) throws {
      guard let key = try? P256.Signing.PublicKey(derRepresentation: der) else { return nil }
      self.key = key
    }

    func hasSigned(_ message: Data, with signature: Data) -> Bool {
      guard let signature = try? P256.Signing.ECDSASignature(derRepresentation: signature) else { return false }
      return key.isValidSignature(signature, for: message)
    }
  }
#else
  /// An `EC_KEY` of libcrypto, which may verify on several threads at once.
  private final class PlatformKey: @unchecked Sendable {
    private typealias Parse = @convention(c) (
      UnsafeMutableRawPointer?, UnsafeMutablePointer<UnsafeRawPointer?>, Int
    ) -> OpaquePointer?
    private typealias Verify = @convention(c) (
      Int32, UnsafePointer<UInt8>?, Int32, UnsafePointer<UInt8>?, Int32, OpaquePointer
    ) -> Int32
    private typealias Free = @convention(c) (OpaquePointer) -> Void

    private let key: OpaquePointer
    private let verify: Verify
    private let free: Free

    /// Nil if the point is not on the curve.
    init?(der: Data) throws {
      guard let parse: Parse = openSSL.function("d2i_EC_PUBKEY"), let verify: Verify = openSSL.function("ECDSA_verify"),
        let free: Free = openSSL.function("EC_KEY_free")
      else { throw KoruError.badUpdateSettings("On Linux, KoruUpdates needs OpenSSL's libcrypto, which is missing.") }
      let parsed = der.withUnsafeBytes { (bytes: UnsafeRawBufferPointer) in
        var position = bytes.baseAddress
        return parse(nil, &position, bytes.count)
      }
      guard let parsed else {
        forgetErrors()
        return nil
      }
      (key, self.verify, self.free) = (parsed, verify, free)
    }

    deinit {
      free(key)
    }

    func hasSigned(_ message: Data, with signature: Data) -> Bool {
      guard let hash = digest("SHA-256", of: message), !signature.isEmpty else { return false }
      defer { forgetErrors() }
      return verify(0, Array(hash), Int32(hash.count), Array(signature), Int32(signature.count), key) == 1
    }
  }

  /// OpenSSL keeps a thread's errors, and the next user of TLS on that thread would take them for its own.
  private func forgetErrors() {
    let clear: (@convention(c) () -> Void)? = openSSL.function("ERR_clear_error")
    clear?()
  }
#endif
