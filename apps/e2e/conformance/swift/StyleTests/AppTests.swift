import Styles
import XCTest

#if canImport(FoundationNetworking)
  import FoundationNetworking
#endif

/// What an app on iOS needs of the engine's thread and of its errors.
final class AppTests: StyleTestCase, @unchecked Sendable {
  func testRecursionFromASmallStack() async throws {
    let (depths, found) = (try DepthsNative(engine: engine), Log<Double>())
    for size in [8 << 20, 512 << 10] {
      let thread = Thread { found.add((try? depths.measure()) ?? 0) }
      thread.stackSize = size
      thread.start()
      try await eventually { thread.isFinished }
    }
    XCTAssertGreaterThan(found.items[0], 10_000)
    XCTAssertEqual(found.items[1], found.items[0], accuracy: found.items[0] / 50)
  }

  func testSmallStacksCallAtOnceAndCallBack() async throws {
    let (basket, seen) = (try BasketNative(engine: engine), Log<Double>())
    try basket.subscribe { [unowned basket] in seen.add(try basket.state.count) }
    let threads = (0..<4).map { index in
      let thread = Thread { for _ in 0..<50 { try? basket.put(item: "a") } }
      thread.stackSize = index == 0 ? 8 << 20 : 512 << 10
      thread.start()
      return thread
    }
    try await eventually { threads.allSatisfy(\.isFinished) }
    expect(seen.items, (1...200).map(Double.init))
  }

  func testIdleEngineCollects() async throws {
    let (depths, collected) = (try DepthsNative(engine: engine), Log<Bool>())
    try depths.litter(megabytes: 100) { collected.add(true) }
    try await eventually { !collected.items.isEmpty }
  }

  func testErrorsBridge() async throws {
    let depths = try DepthsNative(engine: engine)
    let thrown = await thrown { try depths.refuse(code: 42) }
    let error = try XCTUnwrap(thrown as? KoruError)
    let bridged = error as NSError
    expect([bridged.domain, bridged.localizedDescription], ["KoruError", "too deep"])
    expect(bridged.code, 42)
    expect(["name", "code"].map { bridged.userInfo[$0] as? String }, ["RangeError", "42"])
    let frame = try XCTUnwrap(error.stackFrames.first)
    expect([frame.function, "\(frame.line)"], ["refuse", "29"])
    XCTAssert(frame.file.hasSuffix("threads.ts"), frame.file)
  }

  func testFailedFetchKeepsItsURLError() async throws {
    struct Offline: KoruHTTPClient {
      func send(_ request: KoruHTTPRequest) async throws -> KoruHTTPResponse { throw URLError(.notConnectedToInternet) }
    }
    engine.httpClient = Offline()
    let thrown = await thrown { try await DepthsNative(engine: engine).download(url: "http://127.0.0.1/").value }
    let error = try XCTUnwrap(thrown as? KoruError)
    expect([error.name, error.message], ["TypeError", "fetch failed"])
    expect((error.underlyingError as? URLError)?.code, .notConnectedToInternet)
    expect(((error as NSError).userInfo[NSUnderlyingErrorKey] as? URLError)?.code, .notConnectedToInternet)
  }
}
