import Foundation

private enum ResponsePart {
  case head(KoruHTTPResponse)
  case chunk(Data)
}

/// The head of a response, then the chunks of its body.
private struct ResponseParts: AsyncSequence, AsyncIteratorProtocol {
  let client: any KoruHTTPClient
  let request: KoruHTTPRequest
  var body: FlowWrapper<Data>.Iterator?

  func makeAsyncIterator() -> Self { self }

  mutating func next() async throws -> ResponsePart? {
    do {
      if let body { return try await body.next().map(ResponsePart.chunk) }
      let response = try await client.send(request)
      body = response.body.makeAsyncIterator()
      return .head(response)
    } catch {
      throw KoruError(name: "TypeError", message: "fetch failed", cause: .describing(error))
    }
  }
}

private let headersCodec = KoruCodecs.pairs(KoruCodecs.string, KoruCodecs.string)

private let partCodec = KoruCodec<ResponsePart> { _ in
  throw KoruError.malformed
} write: { writer, part in
  switch part {
  case .head(let response):
    writer.index(0)
    writer.index(response.status)
    try writer.string(reasonPhrases[response.status] ?? "")
    try writer.string(response.url.absoluteString)
    try headersCodec.write(&writer, response.headers.map { ($0.name, $0.value) })
  case .chunk(let data):
    writer.index(1)
    try writer.data(data)
  }
}

func answerFetch(_ reader: inout KoruReader, with client: (any KoruHTTPClient)?) throws -> KoruAnswer {
  let (address, method, follows) = try (reader.string(), reader.string(), reader.bool())
  let headers = try headersCodec.read(&reader).map { (name: $0.key, value: $0.value) }
  let body = try reader.bool() ? reader.data() : nil
  guard let client else { throw KoruError(name: "TypeError", message: "fetch is turned off in this engine.") }
  guard let url = URL(webAddress: address), url.isHTTP else {
    throw KoruError(name: "TypeError", message: "fetch takes only http and https addresses, not \(address)")
  }
  let request = KoruHTTPRequest(url: url, method: method, headers: headers, body: body, followsRedirects: follows)
  return .flow(FlowWrapper { ResponseParts(client: client, request: request) }, partCodec)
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
