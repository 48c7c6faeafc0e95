import Foundation

/// A `Blob` of the web: bytes, and their media type.
public struct KoruBlob: Hashable, Sendable {
  public let data: Data
  /// Such as `image/png`. It is empty if it is not known.
  public let type: String
  /// The file that this blob is, if it is one. TypeScript then has a `File`.
  public let file: KoruFile?

  public init(data: Data, type: String = "") {
    self.data = data
    self.type = type
    self.file = nil
  }

  /// Passes a file where TypeScript declares a `Blob`.
  public init(_ file: KoruFile) {
    self.data = file.data
    self.type = file.type
    self.file = file
  }
}

/// A `File` of the web: a blob with a name. Its bytes are in memory, and it stands for nothing on the disk.
public struct KoruFile: Hashable, Sendable {
  public var data: Data
  public var name: String
  /// Such as `image/png`. It is empty if it is not known.
  public var type: String
  /// TypeScript gets it to the millisecond.
  public var lastModified: Date

  public init(data: Data, name: String, type: String = "", lastModified: Date = Date()) {
    self.data = data
    self.name = name
    self.type = type
    self.lastModified = lastModified
  }
}

extension KoruCodecs {
  package static let file = KoruCodec<KoruFile> { reader in
    let (data, type) = try (reader.data(), reader.string())
    return try KoruFile(data: data, name: reader.string(), type: type, lastModified: reader.date())
  } write: { writer, value in
    try writer.data(value.data)
    try writer.string(value.type)
    try writer.string(value.name)
    try writer.date(value.lastModified)
  }

  package static let blob = KoruCodec<KoruBlob> { reader in
    try reader.bool() ? KoruBlob(file.read(&reader)) : KoruBlob(data: reader.data(), type: reader.string())
  } write: { writer, value in
    writer.bool(value.file != nil)
    if let whole = value.file { return try file.write(&writer, whole) }
    try writer.data(value.data)
    try writer.string(value.type)
  }
}
