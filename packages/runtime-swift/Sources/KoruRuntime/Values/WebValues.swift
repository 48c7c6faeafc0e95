import Foundation

/// A regular expression in JavaScript's dialect, which is not quite that of `Regex` or `NSRegularExpression`.
public struct KoruRegExp: Hashable, Sendable {
  /// The pattern, without slashes around it.
  public var source: String
  public var flags: String

  public init(_ source: String, flags: String = "") {
    self.source = source
    self.flags = flags
  }
}

extension KoruCodecs {
  package static let regExp = KoruCodec<KoruRegExp> { reader in
    try KoruRegExp(reader.string(), flags: reader.string())
  } write: { writer, value in
    try writer.string(value.source)
    try writer.string(value.flags)
  }

  package static let url = KoruCodec<URL> { reader in
    let text = try reader.string()
    if let url = URL(string: text) { return url }
    try reader.refuse(Mismatch(problem: "Foundation takes \(text) for no URL"))
    return URL(fileURLWithPath: "/", isDirectory: true)
  } write: { writer, value in
    guard value.scheme != nil else { throw Mismatch(problem: "expected an absolute URL, got \(value)") }
    try writer.string(value.absoluteString)
  }.comparing { $0.absoluteString == $1.absoluteString }

  /// An item without a value has an empty one.
  package static let queryItems = array(
    KoruCodec<URLQueryItem> { reader in
      try URLQueryItem(name: reader.string(), value: reader.string())
    } write: { writer, item in
      try writer.string(item.name)
      try writer.string(item.value ?? "")
    })

  package static let headers = dictionary(string, string)
}
