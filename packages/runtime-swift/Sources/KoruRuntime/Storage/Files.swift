import Foundation

/// A call of the file system has failed. Unlike Foundation's errors, this has the same cause on every system.
struct FileError: LocalizedError {
  /// Such as `write`.
  let action: String
  let path: String
  let number: Int32

  init(_ action: String, _ path: String, number: Int32 = errno) {
    (self.action, self.path, self.number) = (action, path, number)
  }

  var errorDescription: String? { "Cannot \(action) \(path): \(String(cString: strerror(number)))." }

  static func meansFullDisk(_ number: Int32) -> Bool { [ENOSPC, EDQUOT, EFBIG].contains(number) }
}

enum Files {
  /// Makes the folder and those above it, for this user alone.
  static func makeFolder(_ path: String) throws {
    if mkdir(path, 0o700) == 0 || errno == EEXIST { return }
    guard errno == ENOENT, folder(of: path) != path else { throw FileError("make the folder", path) }
    try makeFolder(folder(of: path))
    guard mkdir(path, 0o700) == 0 || errno == EEXIST else { throw FileError("make the folder", path) }
  }

  static func folder(of path: String) -> String {
    guard let slash = path.utf8.lastIndex(of: UInt8(ascii: "/")) else { return "." }
    return slash == path.startIndex ? "/" : String(decoding: path.utf8[..<slash], as: UTF8.self)
  }

  static func exists(_ path: String) -> Bool { access(path, F_OK) == 0 }

  /// Empty if the folder is missing, or cannot be read.
  static func names(in folder: String) -> [String] {
    (try? FileManager.default.contentsOfDirectory(atPath: folder)) ?? []
  }

  /// Does nothing if the file is missing.
  static func remove(_ path: String) throws {
    guard unlink(path) == 0 || errno == ENOENT else { throw FileError("remove", path) }
  }

  static func move(_ path: String, to target: String) throws {
    guard rename(path, target) == 0 else { throw FileError("move", path) }
  }

  /// Writes a file beside `path` and moves it there, so that a kill leaves either the old content or the new.
  static func replace(_ path: String, with data: Data, mode: mode_t) throws -> OpenFile {
    let staged = path + ".new"
    do {
      try remove(staged)
      let file = try OpenFile(staged, flags: O_RDWR | O_CREAT | O_EXCL, mode: mode)
      try file.write(data, at: 0)
      guard fsync(file.descriptor) == 0 else { throw FileError("write", staged) }
      try move(staged, to: path)
      return file
    } catch {
      try? remove(staged)
      throw error
    }
  }
}

/// What tells one content of a file from another, without reading it.
struct FileStatus: Equatable {
  /// The inode, which another file can get only once nobody has this one open.
  let identity: UInt64
  let length: Int
  let mode: mode_t
  private let modified: Int64

  /// Nil if the file is missing.
  init?(_ path: String) throws {
    var status = stat()
    guard stat(path, &status) == 0 else {
      if errno == ENOENT { return nil }
      throw FileError("read", path)
    }
    self.init(status)
  }

  init(_ status: stat) {
    #if canImport(Darwin)
      let time = status.st_mtimespec
    #else
      let time = status.st_mtim
    #endif
    (identity, length, mode) = (UInt64(status.st_ino), Int(status.st_size), status.st_mode & 0o777)
    modified = Int64(time.tv_sec) &* 1_000_000_000 &+ Int64(time.tv_nsec)
  }
}
