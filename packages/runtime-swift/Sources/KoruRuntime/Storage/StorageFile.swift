import Foundation

/// The files of a `KoruFileStorage`, and the items that they held when they were last read.
///
/// The file is a JSON array of pairs. Once it is large, changes go to a journal beside it: a line that names the length
/// of the file that it extends, and then a line for each change. The journal is folded into the file when it
/// outgrows that, or when half of the file is out of date. Only `isCurrent` may be used without the place's lock.
final class StorageFile {
  /// The file belongs to a `KoruSQLiteStorage`, and so is not damaged.
  struct IsDatabase: Error {}

  /// A file as it was last seen. It stays open, so that no file that replaces it can get its identity.
  private struct Seen {
    let file: OpenFile
    let status: FileStatus

    init(_ file: OpenFile) throws {
      (self.file, status) = (file, try file.status())
    }

    init?(at path: String) throws {
      guard try FileStatus(path) != nil else { return nil }
      try self.init(OpenFile(path, flags: O_RDONLY))
    }
  }

  /// A file up to this length is replaced whole at each change.
  private static let smallLength = 256 * 1024
  private static let newline = UInt8(ascii: "\n")

  var items = StoredItems()
  private let place: StoragePlace
  private var isLoaded = false
  private var main: Seen?
  private var journal: Seen?
  /// How much of the journal has been applied. It is 0 for one that extends another file.
  private var appliedLength = 0
  /// The size of the items in the file alone.
  private var foldedSize = 0
  /// After a failure to fold the journal into the file, the length at which to try again.
  private var nextFoldLength = 0

  init(at place: StoragePlace) {
    self.place = place
  }

  private var journalPath: String { place.path + ".journal" }
  private var length: Int { main?.status.length ?? 0 }
  private var mode: mode_t { main?.status.mode ?? 0o666 }
  private var header: [UInt8] { Array("[\"koru-storage-journal\",1,\(length)]\n".utf8) }

  /// Whether nobody else has written since the last `load` or `write`.
  func isCurrent() throws -> Bool {
    try isLoaded && FileStatus(place.path) == main?.status && FileStatus(journalPath) == journal?.status
  }

  /// Reads what has changed, and sets aside what is damaged.
  func load() throws {
    if try isCurrent() { return }
    let (newMain, newJournal) = try (Seen(at: place.path), Seen(at: journalPath))
    let hasOnlyGrown =
      isLoaded && newMain?.status == main?.status && newJournal?.status.identity == journal?.status.identity
      && newJournal?.status.length ?? 0 > appliedLength
    (isLoaded, main, journal) = (false, newMain, newJournal)
    if !hasOnlyGrown { try readMain() }
    try readJournal()
    isLoaded = true
  }

  /// If this throws, the files and the items are as they were.
  func write(_ change: StoredItems.Change) throws {
    try load()
    guard length > Self.smallLength || appliedLength > 0 else {
      var changed = items
      changed.apply(change)
      // It extends another file, and must not be taken for the next one's.
      if journal != nil { try removeJournal() }
      return try replaceMain(with: changed)
    }
    do { try append(change) } catch let error as FileError where change.isEmpty && FileError.meansFullDisk(error.number)
    {
      // Clearing is how an app makes room, so it must work without any.
      return try removeFiles()
    }
    items.apply(change)
    let isWorthFolding = appliedLength > length || items.size < foldedSize / 2
    guard change.isEmpty || isWorthFolding && appliedLength > nextFoldLength else { return }
    // The change is safe already. If a kill leaves the journal beside a new file of the same length, it is applied a
    // second time, which changes nothing.
    do {
      try replaceMain(with: items)
      try removeJournal()
    } catch {
      nextFoldLength = 2 * appliedLength
    }
  }

  /// The file goes first, since a journal without one is not applied.
  func removeFiles() throws {
    isLoaded = false
    try Files.remove(place.path)
    main = nil
    try removeJournal()
  }

  private func readMain() throws {
    (items, foldedSize, appliedLength, nextFoldLength) = (StoredItems(), 0, 0, 0)
    // An app may have made an empty file for its storage. One with a journal was not always empty.
    guard let main, length > 0 || journal != nil else { return }
    let bytes = try main.file.read(0..<length)
    if bytes.starts(with: "SQLite format 3\0".utf8) { throw IsDatabase() }
    guard let pairs = try? JSONDecoder().decode([[String]].self, from: Data(bytes)), pairs.allSatisfy({ $0.count == 2 })
    else {
      try place.setAside()
      (self.main, journal) = (nil, nil)
      return
    }
    for pair in pairs { items.apply(pair) }
    foldedSize = items.size
  }

  private func readJournal() throws {
    guard main != nil, let journal else { return }
    let bytes = try journal.file.read(appliedLength..<journal.status.length)
    var rest = bytes[...]
    let decoder = JSONDecoder()
    // A last line without its end was torn by a kill, and its change was never acknowledged.
    while let end = rest.firstIndex(of: Self.newline) {
      let line = rest[...end]
      if appliedLength > 0 {
        guard let change = try? decoder.decode([String].self, from: Data(line)), change.count <= 2 else {
          return try cutOffDamage(of: journal)
        }
        items.apply(change)
      } else if !line.elementsEqual(header) {
        if line.starts(with: "[\"koru-storage-journal\",1,".utf8) { return }
        guard line.starts(with: "[\"koru-storage-journal\",".utf8) else { return try cutOffDamage(of: journal) }
        let message = "\(journalPath) was written by a later version of Koru. It is left as it is."
        throw KoruError(name: "NotSupportedError", message: message)
      }
      appliedLength += line.count
      rest = rest[(end + 1)...]
    }
  }

  private func cutOffDamage(of journal: Seen) throws {
    try place.keepDamagedJournal(journal.file.read(0..<journal.status.length), mode: mode)
    let file = try OpenFile(journalPath, flags: O_RDWR)
    try file.truncate(to: appliedLength)
    self.journal = try Seen(file)
  }

  private func append(_ change: StoredItems.Change) throws {
    var text = Data(appliedLength == 0 ? header : [])
    text.append(try JSONEncoder().encode(change))
    text.append(Self.newline)
    if appliedLength == 0, journal != nil { try removeJournal() }
    let file = try OpenFile(journalPath, flags: O_RDWR | O_CREAT, mode: mode)
    do {
      if journal?.status.length ?? 0 > appliedLength { try file.truncate(to: appliedLength) }
      try file.write(text, at: appliedLength)
      journal = try Seen(file)
    } catch {
      if appliedLength == 0 { try? removeJournal() } else { try? file.truncate(to: appliedLength) }
      throw error
    }
    appliedLength += text.count
  }

  private func replaceMain(with changed: StoredItems) throws {
    main = try Seen(Files.replace(place.path, with: JSONEncoder().encode(changed.pairs), mode: mode))
    (items, foldedSize, appliedLength, nextFoldLength) = (changed, changed.size, 0, 0)
  }

  private func removeJournal() throws {
    try Files.remove(journalPath)
    (journal, appliedLength) = (nil, 0)
  }
}
