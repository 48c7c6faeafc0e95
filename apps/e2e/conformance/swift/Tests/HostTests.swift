import ConformanceTesting
import XCTest

struct TestStore: StoreNativeProtocol {
  let label = "Corner shop"
  var level = MutableStateFlow(0).wrapper
  var onPrice: @Sendable (String) throws -> Double = { Double($0.count) }
  var onLoad: @Sendable (String) async throws -> String? = { $0.isEmpty ? nil : "loaded \($0)" }
  let endedStreams = Log<String>()

  func price(sku: String) throws -> Double {
    try onPrice(sku)
  }

  func load(sku: String) -> SuspendWrapper<String?> {
    SuspendWrapper { try await onLoad(sku) }
  }

  func skus() -> FlowWrapper<String> {
    unfinished("skus", ["a", "b", "c"])
  }

  func changes() -> FlowWrapper<Int> {
    unfinished("changes", [1, 2, 3])
  }

  private func unfinished<Item>(_ name: String, _ items: [Item]) -> FlowWrapper<Item> {
    FlowWrapper {
      AsyncStream { continuation in
        for item in items { continuation.yield(item) }
        continuation.onTermination = { _ in endedStreams.add(name) }
      }
    }
  }
}

private enum ShopError: Error, Equatable {
  case closedFor(String)
}

final class HostTests: EngineTestCase, @unchecked Sendable {
  private func client(_ store: some StoreNativeProtocol = TestStore()) throws -> ClientNative {
    try ClientNative(store: store, engine: engine)
  }

  func testHostSynchronous() throws {
    expect(try [client().quote(sku: "abc"), client().note()], ["Corner shop: 3", "no note"])
  }

  func testHostAsync() async throws {
    expect(try await [client().load(sku: "a").value, client().load(sku: "").value], ["loaded a", nil])
  }

  func testHostStreams() async throws {
    let store = TestStore()
    expect(try await client(store).firstSkus(limit: 2).value, ["a", "b"])
    expect(try await client(store).firstChanges(limit: 3).value, [1, 2, 3])
    try await eventually {
      try store.endedStreams.items.sorted() == ["changes", "skus"] && engine.statistics().jobs == 0
    }
  }

  func testHostState() async throws {
    let level = MutableStateFlow(1)
    let client = try client(TestStore(level: level.wrapper))
    let iterator = client.levels().makeAsyncIterator()
    expect(try await iterator.next(), 10)
    level.value = 2
    expect(try await iterator.next(), 20)
    expect(try client.level(), 2)
  }

  func testHostErrors() async throws {
    let client = try client(
      TestStore(
        onPrice: { throw ShopError.closedFor($0) },
        onLoad: {
          throw $0 == "typed" ? OutOfStockError(message: "none", sku: $0, missing: 4) : ShopError.closedFor($0)
        }))
    expect(try await client.failureOf(sku: "typed").value, "out of stock: typed 4")
    expect(try await client.failureOf(sku: "lunch").value, #"error: closedFor("lunch")"#)
    expect(await thrown { try client.quote(sku: "now") } as? ShopError, .closedFor("now"))
    expect(await thrown { try await client.load(sku: "later").value } as? ShopError, .closedFor("later"))
    expect((await thrown { try await client.load(sku: "typed").value } as? OutOfStockError)?.missing, 4)
  }

  func testHostCancellation() async throws {
    let log = Log<String>()
    let store = TestStore(onLoad: { _ in
      log.add("started")
      defer { log.add("stopped") }
      try await Task.sleep(for: .seconds(600))
      return nil
    })
    let job = try client(store).load(sku: "a").subscribe()
    try await eventually { log.items == ["started"] }
    job.cancel()
    try await eventually { try log.items == ["started", "stopped"] && engine.statistics().jobs == 0 }
  }

  func testHostIdentity() throws {
    let store = FakeStoreNative()
    let client = try client(store)
    expect(try [client.uses(store: store), client.uses(store: FakeStoreNative())], [true, false])
    XCTAssert(try client.store as? FakeStoreNative === store)
  }

  func testHostReentrancy() async throws {
    let (things, other) = (try ThingsNative(engine: engine), try CallbacksNative(engine: KoruEngine()))
    let store = TestStore(
      // By way of a second engine, which calls back into the first.
      onPrice: { _ in try other.apply(values: [1]) { _ in "\(try things.increment())" }.compactMap(Double.init)[0] },
      onLoad: { _ in try await things.ping().value })
    expect(try client(store).quote(sku: "a"), "Corner shop: 1")
    expect(try await client(store).load(sku: "a").value, "pong")
  }

  func testHostWrongArgument() async {
    expect(await failure { try client().wrongArgument() }?.message, "sku: expected string, got 7")
  }

  func testClosures() async throws {
    let (callbacks, log) = (try CallbacksNative(engine: engine), Log<String>())
    expect(try callbacks.apply(values: [1, 2]) { "#\($0)" }, ["#1", "#2"])
    expect(try await callbacks.later { "try \($0)" }.value, "try 1 try 2")
    expect(try callbacks.adder(amount: 2)(3), 5)

    let store = FakeStoreNative()
    store.labelStub.returns("fake")
    let hooks = Hooks(store: store) { log.add($0) }
    let returned = try callbacks.run(hooks: hooks)
    try returned.onDone?("again")
    expect(log.items, ["fake", "again"])
    expect([returned == hooks, returned == Hooks(store: FakeStoreNative(), onDone: hooks.onDone)], [true, false])
  }

  func testFakes() async throws {
    let store = FakeStoreNative()
    expect(await failure { try store.price(sku: "a") }?.message, "FakeStoreNative.price was called, but has no stub.")
    store.priceStub.answers { Double($0.count) }
    store.loadStub.fails(with: ShopError.closedFor("good"))
    store.skusStub.emits(["a", "b"])
    store.changesStub.emits([1], thenThrowing: ShopError.closedFor("now"))
    store.levelStub.send(3)
    expect(try [store.price(sku: "ab"), Double(store.level.value)], [2, 3])
    expect(await thrown { try await store.load(sku: "x").value } as? ShopError, .closedFor("good"))
    expect(try await collect(store.skus()), ["a", "b"])
    expect([store.priceStub.calls, store.loadStub.calls], [["a", "ab"], ["x"]])

    expect(try await client(store).firstSkus(limit: 5).value, ["a", "b"])
    expect(await thrown { try await client(store).firstChanges(limit: 5).value } as? ShopError, .closedFor("now"))
    expect(store.skusStub.callCount, 2)
  }
}
