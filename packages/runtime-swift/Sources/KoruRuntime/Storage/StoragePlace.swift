import Foundation

/// The path of a storage on disk, with the lock and the handling of damage that such storages have in common.
final class StoragePlace: Sendable {
  /// What follows the path in the names of the files that belong to it, in either kind of storage.
  private static let companions = [".journal", "-wal", "-shm", "-journal"]
  private static let secondsToWait: UInt64 = 30

  let path: String
  /// What no engine has reported yet.
  private let notices: Locked<[KoruError]>

  /// - Parameters:
  ///   - url: The storage's file.
  ///   - owner: The place whose storage reports damage of this one.
  init(_ url: URL, reportingThrough owner: StoragePlace? = nil) {
    path = url.path
    notices = owner?.notices ?? Locked([])
  }

  /// Runs one operation of a storage. Afterwards, with no lock held, it tells the calling engine of any damage.
  func operate<Value>(_ body: () throws -> Value) throws -> Value {
    defer {
      if let session = Session.current {
        while let notice = notices.withLock({ $0.isEmpty ? nil : $0.removeFirst() }) { session.report(notice) }
      }
    }
    return try explainingFailure(body)
  }

  func explainingFailure<Value>(_ body: () throws -> Value) throws -> Value {
    do { return try body() } catch let error as FileError {
      throw FileError.meansFullDisk(error.number) ? fullDisk : KoruError(message: error.errorDescription ?? "")
    } catch is StorageFile.IsDatabase {
      throw KoruError(message: "\(path) is a SQLite database. Open it with KoruSQLiteStorage.")
    }
  }

  var fullDisk: KoruError {
    KoruError(name: "QuotaExceededError", message: "There is no room on the disk for \(path). Its items are unchanged.")
  }

  /// Keeps out other storages of this path, in any library or process, until the result is freed.
  func lock() throws -> OpenFile {
    try Files.makeFolder(Files.folder(of: path))
    let lock = try OpenFile(path + ".lock", flags: O_RDWR | O_CREAT)
    guard try lock.lock(within: Self.secondsToWait) else {
      throw KoruError(name: "TimeoutError", message: "Another process has not released \(lock.path).")
    }
    return lock
  }

  /// Renames the file and those that belong to it. The caller holds the lock.
  func setAside() throws {
    let target = try freeName(for: path)
    // The file itself goes last, so that the damage is found again after a kill.
    for suffix in Self.companions + [""] where try FileStatus(path + suffix) != nil {
      try Files.move(path + suffix, to: target + suffix)
    }
    notice("\(path) is damaged. It is kept as \(target), and the storage starts without its items.")
  }

  /// Keeps a copy of a journal of which only the start could be read.
  func keepDamagedJournal(_ bytes: [UInt8], mode: mode_t) throws {
    let target = try freeName(for: path + ".journal")
    _ = try Files.replace(target, with: Data(bytes), mode: mode)
    notice("\(path).journal is damaged. It is kept as \(target), and the storage lacks the changes from the damage on.")
  }

  private func notice(_ message: String) {
    let error = KoruError(name: "StorageDamagedError", message: message, code: KoruError.storageDamagedCode)
    notices.withLock { $0.append(error) }
  }

  private func freeName(for path: String) throws -> String {
    var (name, number) = (path + ".damaged", 1)
    while try FileStatus(name) != nil {
      number += 1
      name = "\(path).damaged-\(number)"
    }
    return name
  }
}
