import Foundation

/// What is known of the loading of one update. Each fact is the name of an empty file, so none can be half written.
///
/// A load under way holds a lock on its mark, which the system frees if the process ends. So a mark without a lock is such
/// an ending. Its name has the number of the attempt, and loads that ended together therefore count once.
struct LoadMarks: Sendable {
  static let failedEnding = ".failed"

  let folder: String
  let digest: String

  private var loaded: String { "\(folder)/\(digest).loaded" }
  private var failed: String { "\(folder)/\(digest)\(Self.failedEnding)" }
  private var loadingPrefix: String { "\(digest).loading-" }

  var hasLoaded: Bool { Files.exists(loaded) }
  var hasFailed: Bool { Files.exists(failed) }

  /// How many times in a row the process has ended during a load.
  func endings() -> Int {
    let left = loadingNames().filter { isLeftBehind("\(folder)/\($0)") }
    return left.compactMap { Int($0.dropFirst(loadingPrefix.count).prefix { $0 != "-" }) }.max() ?? 0
  }

  /// Called in the store's turn, so that nobody sees the mark before it is locked. Freeing the file frees the lock.
  func begin(attempt: Int) throws -> OpenFile {
    let path = "\(folder)/\(loadingPrefix)\(attempt)-\(Spinning.now)"
    let mark = try OpenFile(path, flags: O_RDWR | O_CREAT | O_EXCL, mode: 0o600)
    do {
      guard try mark.lock(within: 0) else { throw FileError("lock", path) }
    } catch {
      try? Files.remove(path)
      throw error
    }
    return mark
  }

  func noteLoaded() { settle(loaded) }

  func noteFailed() { settle(failed) }

  /// A full disk may have no room for a new file, and yet rename one. If both fail, the marks stay and go on counting.
  private func settle(_ verdict: String) {
    let marks = loadingNames().map { "\(folder)/\($0)" }
    if !Files.exists(verdict), !marks.contains(where: { rename($0, verdict) == 0 }) {
      _ = try? OpenFile(verdict, flags: O_WRONLY | O_CREAT, mode: 0o600)
    }
    guard verdict == loaded || Files.exists(verdict) else { return }
    for mark in marks { try? Files.remove(mark) }
  }

  private func loadingNames() -> [String] {
    Files.names(in: folder).filter { $0.hasPrefix(loadingPrefix) }
  }

  /// A load that ends well removes its mark before it frees the lock.
  private func isLeftBehind(_ path: String) -> Bool {
    (try? OpenFile(path, flags: O_RDONLY).lock(within: 0)) != false && Files.exists(path)
  }
}
