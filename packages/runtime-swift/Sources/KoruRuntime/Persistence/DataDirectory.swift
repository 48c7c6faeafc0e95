import Foundation

/// The data directory of an engine, which no other engine can have while this lives.
final class DataDirectory {
  private static let lockName = "koru.lock"
  /// An engine that the app has just closed or restarted needs a moment to close its databases.
  private static let secondsToWait: UInt64 = 2

  /// Without links.
  private let root: String
  private let lock: OpenFile

  /// Makes the engine's directory if it is missing, and locks it. From then on the app cannot change it.
  ///
  /// The two scripts of a reload share one lock.
  static func claim(for session: Session) throws -> DataDirectory {
    if let shared = session.dataDirectory as? DataDirectory { return shared }
    let directory = session.settings.withLock { settings in
      session.guarded.withLock { $0.isDirectoryInUse = settings.app.state.hasDataDirectory }
      return settings.app.directory
    }
    do {
      let claimed = try DataDirectory(directory.url)
      session.dataDirectory = claimed
      return claimed
    } catch {
      session.guarded.withLock { $0.isDirectoryInUse = false }
      throw (error as? FileError).map(Self.unusable) ?? error
    }
  }

  private init(_ url: URL?) throws {
    guard let url else { throw Self.unusable("This engine has no data directory. Set KoruEngine.dataDirectory.") }
    guard url.isFileURL else { throw Self.unusable("The data directory \(url.absoluteString) is not a file URL.") }
    try Files.makeFolder(url.path)
    guard let root = Self.withoutLinks(url.path) else { throw FileError("find", url.path) }
    self.root = root
    lock = try OpenFile("\(root)/\(Self.lockName)", flags: O_RDWR | O_CREAT)
    guard try lock.lock(within: Self.secondsToWait) else {
      let message = "Another engine or process is using the data directory \(url.path). Give each a folder of its own."
      throw KoruError(name: "InvalidStateError", message: message, code: KoruError.dataInUseCode)
    }
  }

  /// The full path of a file that need not exist. Throws if that is outside the directory.
  func resolve(_ path: String) throws -> String {
    let slash = UInt8(ascii: "/")
    guard path.utf8.first != slash, !path.utf8.contains(0) else { throw Self.outside(path) }
    var found = root
    for part in path.utf8.split(separator: slash).map({ String(decoding: $0, as: UTF8.self) }) where part != "." {
      found = part == ".." ? Files.folder(of: found) : "\(found)/\(part)"
      var status = stat()
      if lstat(found, &status) == 0, status.st_mode & S_IFMT == S_IFLNK {
        // SQLite would follow a link that leads nowhere, and make the file at its end.
        guard let target = Self.withoutLinks(found) else { throw Self.outside(path) }
        found = target
      }
      guard "\(found)/".utf8.starts(with: "\(root)/".utf8) else { throw Self.outside(path) }
    }
    // Apple's file systems may ignore case.
    guard found.lowercased() != lock.path.lowercased() else {
      throw KoruError(name: "SecurityError", message: "The file \(path) is Koru's own.", code: KoruError.dataPathCode)
    }
    return found
  }

  /// Like `resolve`, and makes the folders that the file needs.
  func prepare(_ path: String) throws -> String {
    let file = try resolve(path)
    do { try Files.makeFolder(Files.folder(of: file)) } catch { throw Self.unusable(error) }
    return file
  }

  func list(_ path: String) throws -> [String] {
    let folder = try resolve(path)
    guard FileManager.default.fileExists(atPath: folder) else { return [] }
    do { return try FileManager.default.contentsOfDirectory(atPath: folder).sorted() } catch {
      throw Self.unusable("Cannot list \(folder): \(error.localizedDescription)")
    }
  }

  /// The database goes first, since SQLite ignores the files beside one that is missing.
  func removeDatabase(_ path: String) throws {
    let file = try resolve(path)
    do { for suffix in SQLiteConnection.fileSuffixes { try Files.remove(file + suffix) } } catch {
      throw Self.unusable(error)
    }
  }

  private static func withoutLinks(_ path: String) -> String? {
    guard let resolved = realpath(path, nil) else { return nil }
    defer { free(resolved) }
    return String(cString: resolved)
  }

  private static func unusable(_ cause: any Error) -> KoruError {
    unusable("The data directory cannot be used. \(KoruError.describing(cause).message)")
  }

  private static func unusable(_ message: String) -> KoruError {
    KoruError(name: "InvalidStateError", message: message, code: KoruError.dataDirectoryCode)
  }

  private static func outside(_ path: String) -> KoruError {
    let message = "The path \(path.debugDescription) leaves the data directory."
    return KoruError(name: "SecurityError", message: message, code: KoruError.dataPathCode)
  }
}
