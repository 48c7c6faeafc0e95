import Foundation

private let formatName = "koru-update "
private let firstLine = "\(formatName)1\n"
private let host = "swift"
private let mostScriptBytes = 64 << 20

/// A digest becomes part of a path and of a URL.
func isDigest(_ text: some StringProtocol) -> Bool {
  text.utf8.count == 64 && text.utf8.allSatisfy("0123456789abcdef".utf8.contains)
}

/// One live update.
struct Update: Equatable, Decodable, Sendable {
  private enum CodingKeys: String, CodingKey {
    case number, size, rollout
    case digest = "sha256"
  }

  let number: Int
  let digest: String
  let size: Int
  /// The percentage of devices that get it.
  let rollout: Double

  var code: KoruCode { .update(number: number, digest: digest) }

  fileprivate var isValid: Bool {
    number >= 0 && isDigest(digest) && (0...mostScriptBytes).contains(size) && (0...100).contains(rollout)
  }

  func reaches(_ installID: () throws -> String) rethrows -> Bool {
    guard rollout < 100 else { return true }
    let place = UInt32(sha256(Data("\(try installID()):\(digest)".utf8)).prefix(8), radix: 16)
    return place.map { Double($0 % 10_000) < (rollout * 100).rounded() } ?? false
  }

  /// - Parameter source: Where the script is from, for the error.
  func verify(_ script: Data, from source: String) throws {
    guard script.count == size, sha256(script) == digest else {
      throw KoruError.update(KoruError.updateMismatchCode, "\(source) is not the script that was signed as \(code).")
    }
  }
}

/// What is published for one release. There is none whose signature has not been verified.
struct Manifest: Sendable {
  private struct Payload: Decodable {
    let module: String
    let host: String
    let release: String
    let sequence: Int64
    let expires: String?
    let updates: [Update]
  }

  static let mostBytes = 64 << 10

  /// The whole file, with its signatures.
  let bytes: Data
  private let signed: Data
  private let payload: Payload

  var sequence: Int64 { payload.sequence }
  /// The newest is first.
  var updates: [Update] { payload.updates }

  /// - Parameter source: Where the bytes are from, for errors.
  init(verifying bytes: Data, with keys: TrustedKeys, release: String, source: String) throws {
    self.bytes = bytes
    signed = try signedPayload(of: bytes, keys: keys, source: source)
    do {
      payload = try JSONDecoder().decode(Payload.self, from: signed)
    } catch {
      throw unreadable(source, "\(error)")
    }
    guard payload.release == release, payload.host == host else {
      let message =
        "\(source) is for the release \(payload.release) of \(payload.module) in \(payload.host), "
        + "and this app has the release \(release) in \(host)."
      throw KoruError.update(KoruError.updateMismatchCode, message)
    }
    guard updates.allSatisfy(\.isValid) else { throw unreadable(source, "One of its updates is not valid.") }
  }

  /// Only a download is judged by the clock and by what came before it. What is installed goes on running.
  func checkFresh(after seen: Manifest?, source: String) throws {
    if let seen, sequence <= seen.sequence, signed != seen.signed {
      let message =
        "\(source) has the sequence number \(sequence), and this device has already seen another manifest with "
        + "\(seen.sequence). It is a stale copy, or the folder was published anew."
      throw KoruError.update(KoruError.updateReplayCode, message)
    }
    guard let expires = payload.expires else { return }
    guard let end = Date(isoText: expires) else { throw unreadable(source, "It has no valid expires.") }
    if end < Date() {
      let message = "\(source) expired at \(expires), by this device's clock. Publish again to renew it."
      throw KoruError.update(KoruError.updateExpiredCode, message)
    }
  }
}

private func signedPayload(of bytes: Data, keys: TrustedKeys, source: String) throws -> Data {
  let rest = bytes.dropFirst(firstLine.utf8.count)
  guard bytes.starts(with: firstLine.utf8), let signaturesEnd = rest.firstIndex(of: UInt8(ascii: "\n")) else {
    let kind = bytes.starts(with: formatName.utf8) ? "is damaged, or in a later format" : "is no manifest of updates"
    throw KoruError.update(KoruError.updateFormatCode, "\(source) \(kind).")
  }
  let payload = Data(rest[(signaturesEnd + 1)...])
  let signed = Data(firstLine.utf8) + payload
  let signatures = rest[..<signaturesEnd].split(separator: UInt8(ascii: " "))
    .compactMap { Data(base64Encoded: String(decoding: $0, as: UTF8.self)) }
  guard signatures.contains(where: { keys.haveSigned(signed, with: $0) }) else {
    throw KoruError.update(KoruError.updateSignatureCode, "\(source) is not signed by any of this app's keys.")
  }
  return payload
}

private func unreadable(_ source: String, _ reason: String) -> KoruError {
  .update(KoruError.updateFormatCode, "\(source) is signed, but cannot be read: \(reason)")
}
