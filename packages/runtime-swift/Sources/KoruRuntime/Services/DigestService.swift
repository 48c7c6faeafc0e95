import Foundation

#if canImport(Darwin)
  internal import CommonCrypto
  internal import CryptoKit
#endif

/// The hashing that would take an interpreter too long. What the platform lacks, the bundle does itself.
struct DigestService: Service {
  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    let hash = try reader.string()
    switch operation {
    case "hash":
      let data = try reader.data()
      return aside { digest(hash, of: data) }
    case "pbkdf2":
      let (rounds, size) = try (reader.index(below: Int(Int32.max)), reader.index(below: Limit.bytes))
      let (password, salt) = try (reader.data().map { CChar(truncatingIfNeeded: $0) }, Array(reader.data()))
      return aside {
        var key = [UInt8](repeating: 0, count: size)
        return derive(&key, hash: hash, password: password, salt: salt, rounds: rounds) ? Data(key) : nil
      }
    default: throw KoruError.malformed
    }
  }
}

/// Not on one of the few threads that run tasks.
private func aside(_ work: @escaping @Sendable () -> Data?) -> KoruAnswer {
  let wrapper = SuspendWrapper<Data?> {
    await withCheckedContinuation { continuation in
      DispatchQueue.global(qos: .userInitiated).async { continuation.resume(returning: work()) }
    }
  }
  return .suspend(wrapper, KoruCodecs.optional(KoruCodecs.data))
}

#if canImport(Darwin)
  func digest(_ hash: String, of data: Data) -> Data? {
    switch hash {
    case "SHA-1": Data(Insecure.SHA1.hash(data: data))
    case "SHA-256": Data(SHA256.hash(data: data))
    case "SHA-384": Data(SHA384.hash(data: data))
    case "SHA-512": Data(SHA512.hash(data: data))
    default: nil
    }
  }

  private func derive(_ key: inout [UInt8], hash: String, password: [CChar], salt: [UInt8], rounds: Int) -> Bool {
    let functions = [
      "SHA-1": kCCPRFHmacAlgSHA1, "SHA-256": kCCPRFHmacAlgSHA256, "SHA-384": kCCPRFHmacAlgSHA384,
      "SHA-512": kCCPRFHmacAlgSHA512,
    ]
    guard let function = functions[hash] else { return false }
    let size = key.count
    let status = CCKeyDerivationPBKDF(
      CCPBKDFAlgorithm(kCCPBKDF2), password, password.count, salt, salt.count, CCPseudoRandomAlgorithm(function),
      UInt32(rounds), &key, size)
    return Int(status) == Int(kCCSuccess)
  }
#else
  let openSSL = SystemLibrary("libcrypto.so.3", "libcrypto.so.1.1")

  private func method(of hash: String) -> OpaquePointer? {
    let function: (@convention(c) () -> OpaquePointer?)? = openSSL.function("EVP_sha\(hash.dropFirst(4))")
    return function?()
  }

  func digest(_ hash: String, of data: Data) -> Data? {
    typealias Digest = @convention(c) (
      UnsafeRawPointer?, Int, UnsafeMutablePointer<UInt8>, UnsafeMutablePointer<UInt32>, OpaquePointer, OpaquePointer?
    ) -> Int32
    guard let method = method(of: hash), let function: Digest = openSSL.function("EVP_Digest") else { return nil }
    var (bytes, size) = ([UInt8](repeating: 0, count: 64), 0 as UInt32)
    let status = data.withUnsafeBytes { function($0.baseAddress, $0.count, &bytes, &size, method, nil) }
    return status == 1 ? Data(bytes.prefix(Int(size))) : nil
  }

  private func derive(_ key: inout [UInt8], hash: String, password: [CChar], salt: [UInt8], rounds: Int) -> Bool {
    typealias Derive = @convention(c) (
      UnsafePointer<CChar>?, Int32, UnsafePointer<UInt8>?, Int32, Int32, OpaquePointer, Int32,
      UnsafeMutablePointer<UInt8>
    ) -> Int32
    guard let method = method(of: hash), let function: Derive = openSSL.function("PKCS5_PBKDF2_HMAC") else {
      return false
    }
    let size = Int32(key.count)
    return function(password, Int32(password.count), salt, Int32(salt.count), Int32(rounds), method, size, &key) == 1
  }
#endif
