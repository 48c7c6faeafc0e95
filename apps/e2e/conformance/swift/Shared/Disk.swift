import XCTest

/// Each test has an empty folder of its own.
open class FolderTestCase: XCTestCase {
  public let folder = FileManager.default.temporaryDirectory.appendingPathComponent("koru-\(UUID().uuidString)")

  override open func setUpWithError() throws {
    try FileManager.default.createDirectory(at: folder, withIntermediateDirectories: true)
  }

  override open func tearDownWithError() throws {
    try FileManager.default.removeItem(at: folder)
  }

  public func file(_ name: String) -> URL { folder.appendingPathComponent(name) }

  public func fileNames() throws -> [String] {
    try FileManager.default.contentsOfDirectory(atPath: folder.path).sorted()
  }
}

/// Runs `body` as on a full disk: no file of this process can grow beyond that many bytes.
public func withFilesLimited<Value>(to bytes: Int, _ body: () async throws -> Value) async rethrows -> Value {
  // RLIMIT_FSIZE, whose type differs from system to system.
  let fileSize: Int32 = 1
  var before = rlimit()
  getrlimit(.init(fileSize), &before)
  var limited = rlimit(rlim_cur: rlim_t(bytes), rlim_max: before.rlim_max)
  signal(SIGXFSZ, SIG_IGN)
  expect(setrlimit(.init(fileSize), &limited), 0)
  defer { setrlimit(.init(fileSize), &before) }
  return try await body()
}
