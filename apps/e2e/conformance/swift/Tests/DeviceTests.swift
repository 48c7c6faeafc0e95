import Probes
import XCTest

private struct Parrot: Probes.KoruWebSocketClient, Probes.KoruWebSocket {
  let `protocol` = ""
  private let heard = AsyncStream<Probes.KoruWebSocketMessage>.makeStream()

  func connect(to url: URL, protocols: [String]) -> any Probes.KoruWebSocket { self }

  func receive() async throws -> Probes.KoruWebSocketMessage {
    for await message in heard.stream { return message }
    throw CancellationError()
  }

  func send(_ message: Probes.KoruWebSocketMessage) { heard.continuation.yield(.text("parrot")) }
  func cancel() { heard.continuation.finish() }
}

final class DeviceTests: XCTestCase {
  private let folder = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)
  private var file: URL { folder.appendingPathComponent("new/storage") }

  override func tearDown() {
    try? FileManager.default.removeItem(at: folder)
  }

  private func device(_ storage: any Probes.KoruStorage) throws -> DeviceNative {
    let engine = Probes.KoruEngine()
    engine.storage = storage
    return try DeviceNative(engine: engine)
  }

  func testStorage() throws {
    let engine = Probes.KoruEngine()
    let late = try DeviceNative(engine: engine)
    XCTAssertFalse(try late.hasStorage())
    engine.storage = Probes.KoruMemoryStorage()
    XCTAssertTrue(try late.hasStorage())
    XCTAssertEqual(try late.lostTexts(), [])

    let first = try device(Probes.KoruFileStorage(url: file))
    XCTAssertEqual(try first.addToCart(item: "tea"), ["tea"])
    XCTAssertEqual(try first.lostTexts(), [])
    let copy = folder.appendingPathComponent("copy")
    try FileManager.default.copyItem(at: file, to: copy)
    let second = try device(Probes.KoruFileStorage(url: copy))
    XCTAssertEqual(try [second.addToCart(item: "é"), second.keys()], [["tea", "é"], ["cart"]])
  }

  func testDamagedStorage() throws {
    try Probes.KoruFileStorage(url: file).set("key", "value")
    let (cut, bytes) = try (folder.appendingPathComponent("cut"), Data(contentsOf: file).dropLast(3))
    try bytes.write(to: cut)
    let (engine, reports) = (Probes.KoruEngine(), Log<String>())
    engine.onUncaughtError = { reports.add("\($0)") }
    engine.storage = Probes.KoruFileStorage(url: cut)
    XCTAssertEqual(try DeviceNative(engine: engine).lostTexts(), [])
    XCTAssertEqual(reports.items.map { $0.contains("is damaged") }, [true])
    XCTAssertEqual(try Data(contentsOf: cut.appendingPathExtension("damaged")), bytes)
    try bytes.write(to: file.appendingPathExtension("new"))
    XCTAssertEqual(try Probes.KoruFileStorage(url: file).get("key"), "value")
  }

  func testSocketClients() async throws {
    let server = try XCTUnwrap(ProcessInfo.processInfo.environment["KORU_PROBE_SERVER"])
    let url = "ws\(server.dropFirst(4))/socket/echo/swift"
    let engine = Probes.KoruEngine()
    let device = try DeviceNative(engine: engine)
    var heard = [try await device.firstMessage(url: url).value]
    engine.webSocketClient = Parrot()
    heard.append(try await device.firstMessage(url: url).value)
    engine.httpClient = nil
    heard.append(try await device.firstMessage(url: url).value)
    engine.close()
    heard.append(try await DeviceNative().closed(server: server, id: "swift").value)
    XCTAssertEqual(heard, ["hello", "parrot", "WebSocket is turned off in this engine.", "closed"])
  }
}
