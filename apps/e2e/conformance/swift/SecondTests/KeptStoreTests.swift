import Second
import XCTest

final class KeptStoreTests: SecondTestCase, @unchecked Sendable {
  @MainActor
  func testKeptStores() async throws {
    let (board, desk) = (try PinboardNative(engine: engine), try DeskNative(engine: engine))
    let (lobby, motto) = (try LobbyNative.shared(engine: engine), try PinboardNative.motto(engine: engine))
    func texts() throws -> [String?] {
      try [
        board.title.stateFlow.value, (board as any TitledNativeProtocol).title.stateFlow.value,
        board.subtitle?.stateFlow.value, lobby.banner.stateFlow.value,
        PinboardNative.motto(engine: engine).stateFlow.value, "\(desk.tabs.stateFlow.value.index)",
      ]
    }
    expect(try texts(), ["", "", "", "", "", "0"])
    try board.rename(suffix: "a")
    try motto.append(key: "b")
    try desk.tabs.select(index: 2)
    try await whileBusy { expect(try texts(), ["a", "a", "", "", "b", "2"]) }
  }

  func testTheSharedEngineKeepsTheStoresOfStaticsAndConstants() throws {
    func texts() throws -> [String] {
      try [PinboardNative.motto.stateFlow.value, LobbyNative.shared.banner.stateFlow.value]
    }
    expect(try texts(), ["", ""])
    let latch = DispatchSemaphore(value: 0)
    KoruEngine.shared.withoutWaiting { XCTAssertEqual(latch.wait(timeout: .now() + 60), .success) }
    expect(try texts(), ["", ""])
    latch.signal()
  }

  func testReplacedStores() throws {
    let (board, titled) = (try PinboardNative(engine: engine), try untitledNative(engine: engine))
    try board.draft.append(key: "a")
    func texts() throws -> [String] { try [board.draft, board.newest, titled.title].map { try $0.stateFlow.value } }
    expect(try texts(), ["a", "a", ""])
    try board.discardDraft()
    try titled.rename(suffix: "b")
    expect(try texts(), ["", "", "b"])
  }

  func testKeptStoresEnd() async throws {
    do {
      let (board, stem) = (try PinboardNative(engine: engine), try StemNative(engine: engine))
      expect(try board.title.stateFlow.value, "")
      expect(try stem.leaf.stem, stem)
      expect(try engine.statistics().scriptHandles, 4)
      withExtendedLifetime((board, stem)) {}
    }
    try await eventually { try engine.statistics().scriptHandles == 0 }

    let board = try PinboardNative(engine: engine)
    _ = try board.title
    engine.close()
    expect((await thrown { try board.title } as? KoruError)?.code, "KORU_CLOSED")
  }

  func testAnEngineThatHasKeptStoresIsFreed() async throws {
    weak var dropped: KoruEngine?
    do {
      let other = KoruEngine()
      dropped = other
      expect(try PinboardNative.motto(engine: other).stateFlow.value, "")
      expect(try LobbyNative.shared(engine: other).banner.stateFlow.value, "")
    }
    try await eventually { dropped == nil }
  }
}
