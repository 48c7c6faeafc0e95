import Foundation

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

/// The client that an engine starts with.
public final class KoruURLSessionClient: KoruHTTPClient, KoruWebSocketClient {
  /// Keeps no cookies, credentials or cache, like Node's `fetch`.
  public static let shared = KoruURLSessionClient {
    let configuration = URLSessionConfiguration.ephemeral
    configuration.httpCookieStorage = nil
    configuration.urlCredentialStorage = nil
    configuration.urlCache = nil
    return configuration
  }

  private let makeConfiguration: @Sendable () -> URLSessionConfiguration
  private let delegate = SessionDelegate()
  private let session = Locked<URLSession?>(nil)

  /// The session is made at the first request.
  public init(configuration: @escaping @Sendable () -> URLSessionConfiguration) {
    makeConfiguration = configuration
  }

  deinit {
    session.withLock { $0 }?.finishTasksAndInvalidate()
  }

  public func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse {
    var urlRequest = URLRequest(url: request.url)
    urlRequest.httpMethod = request.method
    urlRequest.httpBody = request.body
    for (name, value) in request.headers { urlRequest.addValue(value, forHTTPHeaderField: name) }
    let task = openSession().dataTask(with: urlRequest)
    let transfer = Transfer(task, followsRedirects: request.followsRedirects)
    let events = AsyncThrowingStream<Transfer.Event, any Error> { continuation in
      // Also when the stream is dropped unread.
      continuation.onTermination = { if case .cancelled = $0 { transfer.cancel() } }
      delegate.transfers.withLock { $0[task.taskIdentifier] = (transfer, continuation) }
    }
    task.resume()

    var iterator = events.makeAsyncIterator()
    guard case .head(let head) = try await iterator.next() else { throw CancellationError() }
    let headers = head.allHeaderFields.map { (name: "\($0.key)", value: "\($0.value)") }
    let body = FlowWrapper { events.compactMap { transfer.consume($0) } }
    return KoruHTTPResponse(url: head.url ?? request.url, status: head.statusCode, headers: headers, body: body)
  }

  /// On Linux it goes through libcurl, and the configuration does not apply.
  public func connect(to url: URL, protocols: [String]) async throws -> any KoruWebSocket {
    #if canImport(Darwin)
      try await URLSessionSocket.connect(openSession().webSocketTask(with: url, protocols: protocols))
    #else
      try await CurlSocket.connect(to: url, protocols: protocols)
    #endif
  }

  private func openSession() -> URLSession {
    session.withLock { session in
      let existing = session ?? URLSession(configuration: makeConfiguration(), delegate: delegate, delegateQueue: nil)
      session = existing
      return existing
    }
  }
}

/// Pauses a download while too much of it waits to be read.
private final class Transfer: Sendable {
  enum Event {
    case head(HTTPURLResponse)
    case chunk(Data)
  }

  private static let mostUnread = 1 << 20
  let followsRedirects: Bool
  private let task: URLSessionTask
  private let unread = Locked(0)

  init(_ task: URLSessionTask, followsRedirects: Bool) {
    self.task = task
    self.followsRedirects = followsRedirects
  }

  func consume(_ event: Event) -> Data? {
    guard case .chunk(let data) = event else { return nil }
    _ = count(-data.count)
    return data
  }

  /// On Linux this waits until the socket is empty. Whoever waited for it would let a flood pile up meanwhile.
  func cancel() {
    DispatchQueue.global().async { self.task.cancel() }
  }

  /// False if the download is too far ahead of its reader to go on.
  func count(_ bytes: Int) -> Bool {
    #if canImport(Darwin)
      unread.withLock { unread in
        let wasFull = unread > Self.mostUnread
        unread += bytes
        if wasFull != (unread > Self.mostUnread) { wasFull ? task.resume() : task.suspend() }
        return true
      }
    #else
      // Here resuming a task would start its request over.
      unread.withLock { unread in
        unread += bytes
        return unread <= Limit.bytes
      }
    #endif
  }
}

private final class SessionDelegate: NSObject, URLSessionDataDelegate, Sendable {
  typealias Entry = (transfer: Transfer, events: AsyncThrowingStream<Transfer.Event, any Error>.Continuation)

  let transfers = Locked<[Int: Entry]>([:])

  private func entry(of task: URLSessionTask) -> Entry? {
    transfers.withLock { $0[task.taskIdentifier] }
  }

  func urlSession(
    _ session: URLSession, task: URLSessionTask, willPerformHTTPRedirection response: HTTPURLResponse,
    newRequest: URLRequest, completionHandler: @escaping @Sendable (URLRequest?) -> Void
  ) {
    let entry = entry(of: task)
    guard entry?.transfer.followsRedirects == true else {
      entry?.events.yield(.head(response))
      return completionHandler(nil)
    }
    guard let url = newRequest.url, url.isHTTP else {
      entry?.events.finish(throwing: URLError(.unsupportedURL))
      return completionHandler(nil)
    }
    var request = newRequest
    if (url.scheme, url.host, url.port) != (response.url?.scheme, response.url?.host, response.url?.port) {
      for name in ["Authorization", "Cookie", "Proxy-Authorization"] { request.setValue(nil, forHTTPHeaderField: name) }
    }
    completionHandler(request)
  }

  func urlSession(
    _ session: URLSession, dataTask: URLSessionDataTask, didReceive response: URLResponse,
    completionHandler: @escaping @Sendable (URLSession.ResponseDisposition) -> Void
  ) {
    if let response = response as? HTTPURLResponse { entry(of: dataTask)?.events.yield(.head(response)) }
    completionHandler(.allow)
  }

  func urlSession(_ session: URLSession, dataTask: URLSessionDataTask, didReceive data: Data) {
    guard let (transfer, events) = entry(of: dataTask) else { return }
    if transfer.count(data.count) {
      events.yield(.chunk(data))
    } else {
      transfers.withLock { $0[dataTask.taskIdentifier] = nil }
      events.finish(throwing: URLError(.dataLengthExceedsMaximum))
      transfer.cancel()
    }
  }

  func urlSession(_ session: URLSession, task: URLSessionTask, didCompleteWithError error: (any Error)?) {
    transfers.withLock { $0.removeValue(forKey: task.taskIdentifier) }?.events.finish(throwing: error)
  }
}
