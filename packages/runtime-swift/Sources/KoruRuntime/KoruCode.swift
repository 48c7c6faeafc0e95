/// Which version of the TypeScript an engine runs. Its description suits a crash report.
public enum KoruCode: Hashable, Sendable, CustomStringConvertible {
  /// The code that came with the app.
  case builtIn
  /// Code that `KoruUpdates` has downloaded. `koru update list` shows the number, and the digest is the script's SHA-256.
  case update(number: Int, digest: String)
  /// Code from `koru dev`.
  case devServer(digest: String)

  public var description: String {
    switch self {
    case .builtIn: "built-in"
    case .update(let number, let digest): "update \(number) (\(digest.prefix(12)))"
    case .devServer(let digest): "dev server (\(digest.prefix(12)))"
    }
  }
}
