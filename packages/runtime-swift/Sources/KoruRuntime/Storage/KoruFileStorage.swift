import Foundation

/// Keeps its items in memory and in a file of JSON. A kill leaves them as they were before a change, or after it.
///
/// Several libraries and processes may name one file. Beside it are `<name>.lock` and, once it is larger than 256 KB,
/// `<name>.journal`, which holds the latest changes. A damaged file is renamed to `<name>.damaged`, and the engine
/// reports that to its `onUncaughtError`. On a full disk a change throws a `KoruError` named `QuotaExceededError`.
public final class KoruFileStorage: KoruStorage {
  private let place: StoragePlace
  private let file: Locked<StorageFile>

  /// Does not touch the disk, so the main thread may call it.
  public init(url: URL) {
    place = StoragePlace(url)
    file = Locked(StorageFile(at: place))
  }

  public func keys() throws -> [String] { try read { $0.keys() } }
  public func get(_ key: String) throws -> String? { try read { $0[key] } }
  public func set(_ key: String, _ value: String) throws { try write([key, value]) }
  public func remove(_ key: String) throws { try write([key]) }
  public func clear() throws { try write([]) }

  private func read<Value>(_ body: (inout StoredItems) -> Value) throws -> Value {
    try place.operate {
      try file.withLock { file in
        if try !file.isCurrent() {
          // Reading makes no folder, and also works in one that cannot be written to.
          let lock = try FileStatus(place.path) == nil ? nil : try? place.lock()
          try withExtendedLifetime(lock, file.load)
        }
        return body(&file.items)
      }
    }
  }

  private func write(_ change: StoredItems.Change) throws {
    try place.operate {
      try file.withLock { file in try withExtendedLifetime(place.lock()) { try file.write(change) } }
    }
  }
}
