import Foundation

/// The version of the store's format. It starts the name of a release's folder.
private let format = 1
private let manifestName = "manifest.txt"
/// Another process may have been suspended in the middle of its turn.
private let patienceInSeconds: UInt64 = 5

/// One module's downloads, laid out as docs/updates.md says. Nothing that is read from it is trusted.
///
/// A file is only ever replaced whole, and a script is in place before the manifest that names it. All is used `inTurn`.
struct UpdateStore: Sendable {
  let root: String
  let release: String
  private let keys: TrustedKeys
  /// The same bytes need not have their signature verified twice.
  private let lastVerified = Locked<Manifest?>(nil)

  private var folderName: String { "\(format)-\(release)" }
  private var folder: String { "\(root)/\(folderName)" }
  private var manifestPath: String { "\(folder)/\(manifestName)" }
  private var installIDPath: String { "\(root)/install-id" }

  init(directory: URL, module: KoruModule, keys: TrustedKeys) {
    root = "\(directory.path)/\(module.name).updates"
    release = module.release
    self.keys = keys
  }

  /// Keeps other threads and processes out. No turn waits for the network.
  func inTurn<Value>(isWrite: Bool = false, _ work: () throws -> Value) throws -> Value {
    try onDisk(root) {
      if isWrite { try Files.makeFolder(root) }
      let open = { try OpenFile("\(root).lock", flags: O_RDONLY | O_CREAT, mode: 0o600) }
      // Reading creates no folder, and works in one that cannot be written.
      let lock = isWrite ? try open() : Files.exists(root) ? try? open() : nil
      guard try lock?.lock(within: patienceInSeconds) != false else { throw FileError("lock", root, number: EBUSY) }
      return try withExtendedLifetime(lock, work)
    }
  }

  func verify(_ bytes: Data, from source: String) throws -> Manifest {
    if let known = lastVerified.withLock({ $0 }), known.bytes == bytes { return known }
    let manifest = try Manifest(verifying: bytes, with: keys, release: release, source: source)
    lastVerified.withLock { $0 = manifest }
    return manifest
  }

  /// Nil if none is stored.
  func manifest() throws -> Manifest? {
    try read(manifestPath, mostBytes: Manifest.mostBytes).map { try verify($0, from: manifestPath) }
  }

  /// The updates that this device may run, the best first.
  func eligible(in manifest: Manifest) throws -> [Update] {
    try manifest.updates.filter { try $0.reaches(installID) && !marks(of: $0).hasFailed }
  }

  /// Nil if it is not stored. One that has been altered is removed, so that the next check downloads it again.
  func script(of update: Update) throws -> Data? {
    guard let script = try read(path(of: update), mostBytes: update.size) else { return nil }
    do {
      try update.verify(script, from: path(of: update))
    } catch {
      try? Files.remove(path(of: update))
      throw error
    }
    return script
  }

  func marks(of update: Update) -> LoadMarks {
    LoadMarks(folder: folder, digest: update.digest)
  }

  /// The id only decides which rollouts reach this device, and never leaves it.
  func makeInstallID() throws {
    guard try installID().isEmpty else { return }
    let id = "\(UInt64.random(in: 0 ... .max))-\(UInt64.random(in: 0 ... .max))"
    try write(Data(id.utf8), to: installIDPath)
  }

  func add(_ script: Data, of update: Update) throws {
    try write(script, to: path(of: update))
  }

  func replaceManifest(with manifest: Manifest) throws {
    try write(manifest.bytes, to: manifestPath)
    #if canImport(Darwin)
      // All of it can be downloaded again, and Apple asks that such files stay out of backups.
      var (url, values) = (URL(fileURLWithPath: root, isDirectory: true), URLResourceValues())
      values.isExcludedFromBackup = true
      try? url.setResourceValues(values)
    #endif
  }

  /// Keeps the best stored update, and those behind it as far as one that is known to load. Failures are remembered.
  func removeUnneeded(for manifest: Manifest) throws {
    var known: Set<String> = []
    let stored = try eligible(in: manifest).filter { known.insert($0.digest).inserted && Files.exists(path(of: $0)) }
    let untried = stored.dropFirst().prefix { !marks(of: $0).hasLoaded }
    let kept = stored.prefix(untried.count + 2).map(\.digest)
    for name in Files.names(in: folder) {
      let isNeeded =
        name == manifestName || name.hasSuffix(LoadMarks.failedEnding) || kept.contains(where: name.hasPrefix)
      if !isNeeded || name.hasSuffix(".new") { try? Files.remove("\(folder)/\(name)") }
    }
  }

  /// What was downloaded for another version of the app can never run in this one.
  func removeOtherReleases() {
    for name in Files.names(in: root) where name != folderName && isDigest(name.drop { $0 != "-" }.dropFirst()) {
      for file in Files.names(in: "\(root)/\(name)") { try? Files.remove("\(root)/\(name)/\(file)") }
      rmdir("\(root)/\(name)")
    }
  }

  private func path(of update: Update) -> String { "\(folder)/\(update.digest).js" }

  private func installID() throws -> String {
    let bytes = try read(installIDPath, mostBytes: Manifest.mostBytes) ?? Data()
    return String(decoding: bytes, as: UTF8.self).filter { !$0.isWhitespace }
  }

  /// Nil if there is no such file. One that is too long is given as empty, which no verification accepts.
  private func read(_ path: String, mostBytes: Int) throws -> Data? {
    try onDisk(root) {
      guard let length = try FileStatus(path)?.length else { return nil }
      return length > mostBytes ? Data() : Data(try OpenFile(path, flags: O_RDONLY).read(0..<length))
    }
  }

  private func write(_ data: Data, to path: String) throws {
    try Files.makeFolder(Files.folder(of: path))
    _ = try Files.replace(path, with: data, mode: 0o600)
  }
}
