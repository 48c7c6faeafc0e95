import Foundation

/// Keeps its items in a SQLite database, and none in memory. A change that has returned survives a kill.
///
/// Several libraries and processes may name one file. A damaged file is renamed to `<name>.damaged`, and the engine
/// reports that to its `onUncaughtError`. On a full disk a change throws a `KoruError` named `QuotaExceededError`.
public final class KoruSQLiteStorage: KoruStorage {
  private let place: StoragePlace
  private let formerPlace: StoragePlace?
  private let opened = Locked<ItemTable?>(nil)

  /// Does not touch the disk, so the main thread may call it.
  ///
  /// - Parameters:
  ///   - url: The database, which is made if it is missing. A file of `KoruFileStorage` there is converted.
  ///   - former: A file of `KoruFileStorage`. If it exists, its items move into the database at the first use, and it
  ///     is then deleted. An item that the database has already keeps its value.
  public init(url: URL, takingOver former: URL? = nil) {
    let place = StoragePlace(url)
    self.place = place
    formerPlace = former.map { StoragePlace($0, reportingThrough: place) }
  }

  public func keys() throws -> [String] { try withTable { try $0.keys() } }
  public func get(_ key: String) throws -> String? { try withTable { try $0.get(key) } }
  public func set(_ key: String, _ value: String) throws { try withTable { try $0.set(key, value) } }
  public func remove(_ key: String) throws { try withTable { try $0.remove(key) } }
  public func clear() throws { try withTable { try $0.clear() } }

  private func withTable<Value>(_ body: (ItemTable) throws -> Value) throws -> Value {
    try place.operate {
      do {
        return try opened.withLock { opened in
          do { return try body(table(&opened)) } catch let error as SQLiteError where error.isDamage {
            try setAside(&opened)
            return try body(table(&opened))
          }
        }
      } catch let error as SQLiteError {
        if error.isFullDisk { throw place.fullDisk }
        throw KoruError(name: "SQLiteError", message: "\(place.path): \(error.message)", code: String(error.code))
      }
    }
  }

  /// Opens the database at the first use, and again if another storage has set it aside.
  private func table(_ opened: inout ItemTable?) throws -> ItemTable {
    if let opened, try opened.isAtItsPath() { return opened }
    opened = nil
    let lock = try place.lock()
    defer { withExtendedLifetime(lock) {} }
    let table: ItemTable
    do { table = try open() } catch let error as SQLiteError where error.isDamage {
      try convertFile()
      table = try open()
    }
    opened = table
    return table
  }

  private func setAside(_ opened: inout ItemTable?) throws {
    try withExtendedLifetime(place.lock()) {
      let isStillThere = try opened?.isAtItsPath() ?? false
      opened = nil
      if isStillThere { try place.setAside() }
    }
  }

  /// A kill before the former file is gone makes the next start import it again. That changes nothing, since no item
  /// can be changed in between.
  private func open() throws -> ItemTable {
    let table = try ItemTable(path: place.path)
    // A kill may have left it behind, at the end of `convertFile`.
    try Files.remove(place.path + ".journal")
    guard let formerPlace, let status = try FileStatus(formerPlace.path), status.identity != table.identity else {
      return table
    }
    try withExtendedLifetime(formerPlace.lock()) {
      let file = StorageFile(at: formerPlace)
      try formerPlace.explainingFailure(file.load)
      try table.add(file.items.pairs)
      try file.removeFiles()
    }
    return table
  }

  /// Replaces a file that SQLite cannot read. It is either one of `KoruFileStorage`, or damaged.
  private func convertFile() throws {
    let file = StorageFile(at: place)
    do { try file.load() } catch is StorageFile.IsDatabase { return try place.setAside() }
    let staged = place.path + ".new"
    let removeStaged = { for suffix in SQLiteConnection.fileSuffixes { try Files.remove(staged + suffix) } }
    try removeStaged()
    defer { try? removeStaged() }
    // Without a write-ahead log, all that is committed is in the one file that moves.
    try ItemTable(path: staged, usesLog: false).add(file.items.pairs)
    try Files.move(staged, to: place.path)
  }
}
