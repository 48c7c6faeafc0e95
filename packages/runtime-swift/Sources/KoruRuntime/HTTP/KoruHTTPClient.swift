import Foundation

/// What `fetch` goes through. Set `KoruEngine.httpClient` to add credentials, pin certificates or fake a server.
public protocol KoruHTTPClient: Sendable {
  /// Gives the response as soon as its head has arrived. The task is cancelled if TypeScript aborts the request.
  func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse
}

/// A request from `fetch`. Its scheme is `http` or `https`.
public struct KoruHTTPRequest: Sendable {
  public var url: URL
  public var method: String
  public var headers: [(name: String, value: String)]
  public var body: Data?
  /// If not, a redirect is itself the response.
  public var followsRedirects: Bool

  public init(
    url: URL, method: String = "GET", headers: [(name: String, value: String)] = [], body: Data? = nil,
    followsRedirects: Bool = true
  ) {
    self.url = url
    self.method = method
    self.headers = headers
    self.body = body
    self.followsRedirects = followsRedirects
  }
}

public struct KoruHTTPResponse: Sendable {
  /// After any redirects.
  public var url: URL
  public var status: Int
  public var headers: [(name: String, value: String)]
  /// It is iterated once, as fast as TypeScript reads.
  public var body: FlowWrapper<Data>

  public init(url: URL, status: Int = 200, headers: [(name: String, value: String)] = [], body: FlowWrapper<Data>) {
    self.url = url
    self.status = status
    self.headers = headers
    self.body = body
  }
}

extension URL {
  /// Before iOS 17, `URL` refuses some characters that the web leaves as they are.
  init?(webAddress text: String) {
    let legal = CharacterSet.urlQueryAllowed.union(CharacterSet(charactersIn: "%#"))
    guard
      let url = URL(string: text) ?? text.addingPercentEncoding(withAllowedCharacters: legal).flatMap(URL.init(string:))
    else { return nil }
    self = url
  }

  var isHTTP: Bool { ["http", "https"].contains(scheme?.lowercased()) }
}
