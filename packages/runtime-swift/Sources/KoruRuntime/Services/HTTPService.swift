import Foundation

/// Makes single exchanges through the engine's client. The rules of `fetch` are the bridge's.
final class HTTPService: Service {
  private let uploads = Locked<[Int: Upload]>([:])

  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    switch operation {
    case "send": return try send(&reader)
    case "upload": return upload(id: try reader.int())
    case "supply":
      let (id, piece) = try (reader.int(), reader.data())
      return .value(uploads.withLock { $0[id] }?.supply(piece) ?? (), KoruCodecs.void)
    default: throw KoruError.malformed
    }
  }

  private func upload(id: Int) -> KoruAnswer {
    let (wanted, offsets) = AsyncStream<Int>.makeStream()
    offsets.onTermination = { [uploads] _ in uploads.withLock { $0.removeValue(forKey: id) }?.close() }
    uploads.withLock { $0[id] = Upload(offsets: offsets) }
    return .flow(FlowWrapper(wanted), KoruCodecs.int)
  }

  private func send(_ reader: inout KoruReader) throws -> KoruAnswer {
    let (address, method, follows, hasLeftOrigin) = try (reader.string(), reader.string(), reader.bool(), reader.bool())
    let (headers, defaultHeaders) = try (reader.headers(), reader.headers())
    let kind: BodyTag = try reader.tag()
    let body = kind == .whole ? try reader.data() : nil
    let stream = kind == .upload ? try readStream(&reader) : nil
    guard let client = reader.session.settings.withLock({ $0.httpClient }) else {
      throw KoruError(name: "TypeError", message: "fetch is turned off in this engine.")
    }
    guard let url = URL(webAddress: address), url.isHTTP else {
      throw KoruError(name: "TypeError", message: "Foundation has no URL for \(address)")
    }
    let hop = Hop(address: address, url: url, hasLeftOrigin: hasLeftOrigin, defaultHeaders: defaultHeaders)
    let request = KoruHTTPRequest(
      url: url, method: method, headers: headers, body: body, followsRedirects: follows, bodyStream: stream)
    return .flow(FlowWrapper { ResponseParts(client: client, request: request, hop: hop) }, partCodec)
  }

  private func readStream(_ reader: inout KoruReader) throws -> KoruHTTPBodyStream {
    let (id, length, isRepeatable) = try (reader.int(), reader.int(), reader.bool())
    guard let upload = uploads.withLock({ $0[id] }) else { throw KoruError.malformed }
    return upload.asStream(length: length < 0 ? nil : length, isRepeatable: isRepeatable)
  }
}

private enum ResponsePart {
  case head(KoruHTTPResponse, address: String)
  case chunk(Data)
}

/// The head of a response, then the chunks of its body.
private struct ResponseParts: AsyncSequence, AsyncIteratorProtocol {
  let client: any KoruHTTPClient
  let request: KoruHTTPRequest
  let hop: Hop
  var body: FlowWrapper<Data>.Iterator?

  func makeAsyncIterator() -> Self { self }

  mutating func next() async throws -> ResponsePart? {
    do {
      if let body { return try await body.next().map(ResponsePart.chunk) }
      let sent = client.streamsUploads ? request : try await request.withWholeBody()
      let response = try await Hop.current.withValue(hop) { [client] in try await client.send(sent) }
      body = response.body.makeAsyncIterator()
      return .head(response, address: response.url == hop.url ? hop.address : response.url.absoluteString)
    } catch {
      throw KoruError(name: "TypeError", message: "fetch failed", cause: .describing(error))
    }
  }
}

private let headersCodec = KoruCodecs.pairs(KoruCodecs.string, KoruCodecs.string)

extension KoruReader {
  fileprivate mutating func headers() throws -> HeaderFields {
    try headersCodec.read(&self).map { (name: $0.key, value: $0.value) }
  }
}

private let partCodec = KoruCodec<ResponsePart> { _ in
  throw KoruError.malformed
} write: { writer, part in
  switch part {
  case .head(let response, let address):
    writer.tag(ResponseTag.head)
    writer.index(response.status)
    try writer.string(response.statusText ?? reasonPhrases[response.status] ?? "")
    try writer.string(address)
    try headersCodec.write(&writer, response.separateHeaders.map { ($0.name, $0.value) })
    // No client here can forbid a redirect.
    writer.bool(true)
  case .chunk(let data):
    writer.tag(ResponseTag.chunk)
    try writer.data(data)
  }
}

/// `URLSession` does not tell what the server sent, so a status gets its usual phrase.
private let reasonPhrases = [
  200: "OK", 201: "Created", 202: "Accepted", 204: "No Content", 206: "Partial Content", 301: "Moved Permanently",
  302: "Found", 303: "See Other", 304: "Not Modified", 307: "Temporary Redirect", 308: "Permanent Redirect",
  400: "Bad Request", 401: "Unauthorized", 402: "Payment Required", 403: "Forbidden", 404: "Not Found",
  405: "Method Not Allowed", 406: "Not Acceptable", 408: "Request Timeout", 409: "Conflict", 410: "Gone",
  412: "Precondition Failed", 413: "Payload Too Large", 415: "Unsupported Media Type", 422: "Unprocessable Entity",
  429: "Too Many Requests", 500: "Internal Server Error", 501: "Not Implemented", 502: "Bad Gateway",
  503: "Service Unavailable", 504: "Gateway Timeout",
]
