import Styles
import StylesTesting
import XCTest

final class ObjectTests: StyleTestCase, @unchecked Sendable {
  func testAnnotatedValues() async throws {
    expect(try await ApiNative.shared.list(count: 2).value, ["item 0", "item 1"])
    expect(try ApiNative.shared.twice(text: "a"), "aa")
    let cart = try CartNative.shared(engine: engine)
    XCTAssertTrue(try cart.add(item: "a").add(item: "b") === cart)
    expect(try [CartNative.shared(engine: engine).size, CartNative.shared.size], [2, 0])
    expect(try LimitsNative.shared, Limits(most: 5, tiers: ["free", "paid"], plans: [.init(id: "a"), .init(id: "b")]))
    expect(try VersionNative.shared, "1.2")
  }

  func testConstantProtocols() throws {
    let gate: any GateNativeProtocol = try FrontGateNative.shared(engine: engine)
    expect(try ["ann", "bob"].map { try knockNative(gate: gate, name: $0, engine: engine) }, [true, false])
    let fake = FakeTurnstileNative()
    fake.turnsStub.returns(7)
    let turnstiles: [any TurnstileNativeProtocol] = [try TurnstileNative.shared(engine: engine), fake]
    expect(try turnstiles.map { try $0.turns(people: 2) }, [4, 7])
  }

  func testAnnotatedExports() throws {
    XCTAssertTrue(try isUuidNative(uuid: "6ec0bd7f-11c0-43da-975e-2a8ad9ebae0b"))
    expect(try shoutNative(text: "a"), "A")
    let money = try MoneyNative(n: .string("0.1"))
    expect(try money.plus(n: .string("0.2")).toString(), "0.3")
    expect(try MoneyNative.max(n: [.decimal(money), .number(-1)]).toString(), "0.1")
  }

  func testGettersInCopies() throws {
    let (frozen, live) = try (createFrozenCounterNative(), createCounterNative())
    try frozen.add()
    try live.add()
    expect(try [frozen.count, live.count], [0, 1])
  }

  func testReachedObjects() throws {
    let database = try DatabaseNative(engine: engine)
    XCTAssertTrue(try database.from(table: "pets") === database.from(table: "pets"))
    let heard = Log<String>()
    let subscription = try database.watch { heard.add($0) }
    try database.emit(text: "a")
    try subscription.unsubscribe()
    try database.emit(text: "b")
    try database.open(options: .init(onOpen: { heard.add($0) }))
    expect(heard.items, ["a", "main"])
  }

  func testReachedInterfaces() throws {
    let database = try DatabaseNative(engine: engine)
    expect(try database.logger.prefix, "own")
    let logger = FakeLoggerNative()
    logger.prefixStub.returns("fake")
    try database.useLogger(logger: logger)
    expect(logger.logStub.calls, ["fake is in use"])
    XCTAssertTrue(try database.logger as? FakeLoggerNative === logger)
    try database.useLoggerOf { _ in logger }
    expect(logger.logStub.callCount, 2)
    expect(try database.loggerClass()("new").prefix, "new")
  }

  func testAwaitedBuilders() async throws {
    let database = try DatabaseNative(engine: engine)
    let query = try database.from(table: "pets").select()
    XCTAssertTrue(try query.eq(column: "kind", value: "dog") === query)
    expect(try await query.value, [Pet(name: "Rex", kind: "dog")])
    expect(try await database.all().value.count, 2)
    expect(try await database.allBuilder().eq(column: "name", value: "Tom").await().value.map(\.kind), ["cat"])
  }

  func testCallableObjects() async throws {
    let client = try HttpNative.shared(engine: engine)
    let nested = try client.extend(prefix: "/a").extend(prefix: "/b")
    expect(try await [client.invoke(path: "/x").value, nested.invoke(path: "/x").value], ["GET /x", "GET /a/b/x"])
    expect(try nested.post(path: "/y"), "POST /a/b/y")
  }

  func testSetters() async throws {
    let radio = try RadioNative(engine: engine)
    let tuned = Log<String>()
    try RadioNative.setBand("am", engine: engine)
    try radio.setVolume(7)
    try radio.setLabel("a")
    try radio.setSecret("s")
    try radio.setIsOn(true)
    try radio.setOn("line")
    try radio.setOnTune { tuned.add($0) }
    try radio.dial.setLevel(3)
    expect(try radio.tune(station: "x"), "am 7 a s 3 true line")
    try radio.setLabel(nil)
    try radio.setOnTune(nil)
    expect(try radio.tune(station: "y"), "am 7 undefined s 3 true line")
    expect(tuned.items, ["x"])

    struct Fixed: DialNativeProtocol { let level = 1.0 }
    expect(await message { try Fixed().setLevel(2) }, "This Swift value does not implement setting level.")
  }

  func testSubclasses() throws {
    let directory = try DirectoryNative()
    let admin = try AdminNative(name: "cy", level: 3)
    expect(
      try [directory.welcome(user: admin), admin.greet(), directory.welcome(user: OwnerNative())],
      ["HI cy", "HI cy", "HI owner"])
    expect(try directory.users.map { "\(type(of: $0))" }, ["UserNative", "AdminNative", "OwnerNative"])
    let copy = try admin.copy()
    expect(try [copy.level, AdminNative.make().level], [3, 9])
    XCTAssertTrue(try (admin as UserNative).copy() is AdminNative)
    try admin.setMood("busy")
    expect(try admin.mood, "busy")
    expect(try (directory.shape() as? SquareNative)?.width, 3)
    expect(try directory.shape().area(), 9)
    let settings = try FancyNative().settings()
    expect(settings.colour, "red")
    expect(try directory.sizeOf(plain: FancyNative()), 2)
  }

  func testWrapperCollections() throws {
    let directory = try DirectoryNative()
    expect(try directory.active(), try Set(directory.users))
    expect(try directory.levels(admins: [AdminNative(name: "a", level: 4): "b"]), "4:b")
  }

  func testObservables() throws {
    let store = try TodoStoreNative(engine: engine)
    let todo = try store.add(title: "a")
    XCTAssertTrue(try store.todos.first === todo)
    expect(try store.remaining, 1)
    try todo.setDone(true)
    expect(try store.remaining, 0)
    expect(try store.counts, ["a": 1])
    expect(try store.tags, ["x"])
  }
}
