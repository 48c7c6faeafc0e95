import Foundation

/// A file that is closed when this is freed.
final class OpenFile {
  let path: String
  let descriptor: Int32

  init(_ path: String, flags: Int32, mode: mode_t = 0o666) throws {
    self.path = path
    let descriptor = open(path, flags | O_CLOEXEC, mode)
    guard descriptor >= 0 else { throw FileError("open", path) }
    self.descriptor = descriptor
  }

  deinit {
    close(descriptor)
  }

  func status() throws -> FileStatus {
    var status = stat()
    guard fstat(descriptor, &status) == 0 else { throw FileError("read", path) }
    return FileStatus(status)
  }

  /// Fewer bytes if the file ends before the range does.
  func read(_ range: Range<Int>) throws -> [UInt8] {
    try [UInt8](unsafeUninitializedCapacity: range.count) { buffer, done in
      while done < range.count, let start = buffer.baseAddress {
        let count = pread(descriptor, start + done, range.count - done, off_t(range.lowerBound + done))
        if count == 0 { return }
        guard count > 0 || errno == EINTR else { throw FileError("read", path) }
        done += max(count, 0)
      }
    }
  }

  func write(_ data: Data, at offset: Int) throws {
    try data.withUnsafeBytes { (bytes: UnsafeRawBufferPointer) in
      var done = 0
      while done < bytes.count, let start = bytes.baseAddress {
        let count = pwrite(descriptor, start + done, bytes.count - done, off_t(offset + done))
        guard count >= 0 || errno == EINTR else { throw FileError("write", path) }
        done += max(count, 0)
      }
    }
  }

  func truncate(to length: Int) throws {
    guard ftruncate(descriptor, off_t(length)) == 0 else { throw FileError("write", path) }
  }

  /// Keeps out every other `OpenFile` of this path, in any process, until this one is closed or its process dies.
  /// Gives false if another still holds the lock after that many seconds.
  func lock(within seconds: UInt64) throws -> Bool {
    let deadline = Spinning.now + seconds * 1_000_000_000
    while flock(descriptor, LOCK_EX | LOCK_NB) != 0 {
      guard errno == EWOULDBLOCK || errno == EINTR else { throw FileError("lock", path) }
      guard Spinning.now < deadline else { return false }
      usleep(1000)
    }
    return true
  }
}
