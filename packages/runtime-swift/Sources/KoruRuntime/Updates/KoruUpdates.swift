import Foundation

/// Downloads what `koru update publish` has signed, for the engines whose `updates` it is.
///
/// Making one touches neither the network nor the disk. Any thread may use it.
public final class KoruUpdates: Sendable {
  /// What a check has changed about the code that the next start runs.
  public enum Result: Hashable, Sendable, CustomStringConvertible {
    /// The next start runs what it would have run without this check.
    case nothingNew
    /// The next start runs this later update.
    case update(KoruCode)
    /// An update was withdrawn, and the next start runs this earlier one or the built-in code.
    case rollback(to: KoruCode)

    public var description: String {
      switch self {
      case .nothingNew: "nothing new"
      case .update(let code): "\(code)"
      case .rollback(let code): "rollback to \(code)"
      }
    }
  }

  let store: UpdateStore
  /// An engine keeps this the same as its own, so that nothing here needs to keep the engine alive.
  let httpClient = Locked<(any KoruHTTPClient)?>(nil)
  private let url: URL
  private let timeout: TimeInterval

  package init(module: KoruModule, url: URL, publicKeys: [String], directory: URL, timeout: TimeInterval) throws {
    guard url.isHTTP, url.host?.isEmpty == false else {
      throw KoruError.badUpdateSettings("The url of KoruUpdates must be an http or https URL, and is \"\(url)\".")
    }
    guard directory.isFileURL else {
      throw KoruError.badUpdateSettings("The directory of KoruUpdates must be a file URL, and is \"\(directory)\".")
    }
    guard timeout > 0 else {
      throw KoruError.badUpdateSettings("The timeout of KoruUpdates must be above zero, and is \(timeout).")
    }
    store = UpdateStore(directory: directory, module: module, keys: try TrustedKeys(publicKeys))
    self.url = url
    self.timeout = min(timeout, ClientSettings.never)
  }

  /// Asks what is published, and downloads and verifies what this device should run. That runs from the next launch or
  /// `restart()` on. It loads no engine, and may be called from the main actor.
  ///
  /// It goes through the `httpClient` of the engine that was last given this object, or else the default one.
  ///
  /// - Throws: `CancellationError`, or a `KoruError` whose code starts with `KORU_UPDATE_`. Nothing has changed then.
  @discardableResult
  public func check() async throws -> Result {
    let chosen = httpClient.withLock { $0 }
    let client = chosen ?? KoruURLSessionClient.shared
    let check = UpdateCheck(store: store) { [url, timeout] path, mostBytes in
      Download(client: client, url: url.appendingPathComponent(path), mostBytes: mostBytes, timeout: timeout)
    }
    return try await check.run()
  }
}
