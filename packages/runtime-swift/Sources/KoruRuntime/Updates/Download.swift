import Foundation

private let mostRedirects = 20
private let leastProgressBytes = 64 << 10
private let redirects = [301, 302, 303, 307, 308]
/// Some CDNs answer 403 for a file that they lack.
private let absent = [403, 404]

/// One GET from the published folder, of which neither the length nor the time is left to the server.
struct Download: Sendable {
  let client: any KoruHTTPClient
  let url: URL
  let mostBytes: Int
  let timeout: TimeInterval

  /// The URL for errors. It has no password and no query, since those may be secret.
  var name: String { url.origin + url.path }

  /// Nil if the server has no such file.
  func bytes() async throws -> Data? {
    let received = Locked(0)
    do {
      return try await withThrowingTaskGroup(of: Data?.self) { group in
        group.addTask { try await follow(counting: received) }
        group.addTask { try await failWhenSlow(received) }
        defer { group.cancelAll() }
        return try await group.next() ?? nil
      }
    } catch {
      try Task.checkCancellation()
      throw (error as? KoruError)?.code == KoruError.updateTooLargeCode ? error : failure(error)
    }
  }

  func failure(_ error: any Error) -> KoruError {
    let cause = KoruError.describing(error)
    let isCleartext = (error as? URLError)?.code == .appTransportSecurityRequiresSecureConnection
    let advice = isCleartext ? " Use https, or give this host an exception under NSAppTransportSecurity." : ""
    let message = "\(name) could not be downloaded: \(cause.message)\(advice)"
    return .update(KoruError.updateNetworkCode, message, cause: cause)
  }

  private func failWhenSlow(_ received: Locked<Int>) async throws -> Data? {
    var before: Int
    repeat {
      before = received.withLock { $0 }
      try await Task.sleep(nanoseconds: UInt64(timeout * 1e9))
    } while received.withLock({ $0 }) - before >= leastProgressBytes
    throw KoruError(message: "Less than 64 KiB arrived in \(timeout) s.")
  }

  /// With a hop, Koru's client leaves redirects to this code, and keeps the app's credentials from other origins.
  private func follow(counting received: Locked<Int>) async throws -> Data? {
    var hop = Hop(address: url.absoluteString, url: url)
    for _ in 0...mostRedirects {
      let request = KoruHTTPRequest(url: hop.url, headers: [("cache-control", "no-cache")])
      let response = try await Hop.current.withValue(hop) { try await client.send(request) }
      guard redirects.contains(response.status), let location = response.headers.values(of: "location").first,
        let target = URL(string: location, relativeTo: response.url)?.absoluteURL, target.isHTTP
      else { return try await read(response, counting: received) }
      let hasLeftOrigin = hop.hasLeftOrigin || target.origin != url.origin
      hop = Hop(address: target.absoluteString, url: target, hasLeftOrigin: hasLeftOrigin)
    }
    throw KoruError(message: "It redirects more than \(mostRedirects) times.")
  }

  private func read(_ response: KoruHTTPResponse, counting received: Locked<Int>) async throws -> Data? {
    guard !absent.contains(response.status) else { return nil }
    guard response.status == 200 else {
      throw KoruError(message: "The server answered with the status \(response.status).")
    }
    var body = Data()
    for try await chunk in response.body {
      guard chunk.count <= mostBytes - body.count else {
        throw KoruError.update(
          KoruError.updateTooLargeCode, "\(name) is longer than its limit of \(mostBytes) bytes.")
      }
      body.append(chunk)
      received.withLock { $0 = body.count }
    }
    return body
  }
}

extension URL {
  fileprivate var origin: String { "\(scheme ?? "")://\(host ?? "")\(port.map { ":\($0)" } ?? "")".lowercased() }
}
