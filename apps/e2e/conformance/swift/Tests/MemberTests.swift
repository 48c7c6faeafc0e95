import Conformance
import XCTest

final class NameTests: EngineTestCase, @unchecked Sendable {
  func testKeywords() throws {
    let names = try NamesNative(engine: engine)
    let results = try [
      names.guard(fun: "a", object: "b"), names.fun(guard: "c"), names.object(init_: "d"), names.init_(self_: "e"),
      names.self_(engine: "f"),
    ]
    expect(results, ["guard a b", "fun c", "object d", "init e", "self f"])
    let keywords = Keywords(guard: "1", fun: "2", object: "3", init_: "4", self_: "5", contentType: "6")
    expect(try names.keywords(value: keywords), #"{content-type:"6",fun:"2",guard:"1",init:"4",object:"3",self:"5"}"#)
  }

  func testPlatformNames() throws {
    let job = Conformance.Job(
      data: .init(bytes: Data([1])), result: .init(task: .init(title: "t")), flow: Flow(rate: 1),
      unit: Unit(symbol: "m"))
    expect(try NamesNative(engine: engine).job(value: job), job)
  }

  func testLargeUnion() throws {
    let (names, query) = (try NamesNative(engine: engine), Query.query27(Query27(by27: "x")))
    expect(try [names.find(), names.find(q: query)], ["undefined", #"{by27:"x"}"#])
    expect(try names.echoQuery(q: query), query)
  }

  func testAwkwardText() throws {
    expect(try NamesNative(engine: engine).awkward(), "\"\"\"#\\(a) ${b} $c \\#n\n\u{1}é")
  }

  func testRenamedMember() throws {
    expect(try NamesNative(engine: engine).renamed(), "original")
  }
}

final class MemberTests: EngineTestCase, @unchecked Sendable {
  private func account(_ name: String) throws -> AccountNative {
    try AccountNative(name: name, engine: engine)
  }

  func testConstructors() async throws {
    let rich = try AccountNative(name: "b", balance: 5, engine: engine)
    try rich.deposit(amount: 1)
    expect(try [account("a").balance, rich.balance], [0, 6])
    expect(await failure { try account("") }?.description, "RangeError: An account needs a name.")
  }

  func testStaticMembers() throws {
    expect(try [AccountNative.bank, AccountNative.bank(engine: engine)], ["Koru Savings", "Koru Savings"])
    expect(try AccountNative.open(name: "a", engine: engine).balance, 10)
  }

  func testFunctions() async throws {
    expect(try addNative(a: 1, b: 2), 3)
    expect(try await shoutNative(text: "hi", engine: engine).value, "HI")
  }

  func testDefaultArguments() throws {
    let wrapper = try ArgumentsNative(engine: engine)
    let asProtocol: any ArgumentsNativeProtocol = wrapper
    expect(try wrapper.defaults(), #"["a",2,"low-res",[1],undefined]"#)
    expect(try asProtocol.defaults(count: 3, last: true), #"["a",3,"low-res",[1],true]"#)
    expect(try [wrapper.sum(first: 1), asProtocol.sum(first: 1, others: [2, 3])], [1, 6])
  }

  func testOverloads() throws {
    let wrapper = try ArgumentsNative(engine: engine)
    expect(try wrapper.double(value: "ab"), "abab")
    expect(try wrapper.double(value: 2), 4)
  }

  func testInheritedMembers() throws {
    expect(try account("a").inherited(), "from the base")
  }

  func testInterfaces() throws {
    let all: [any NamedNativeProtocol] = try [account("Ann"), anonymousNative(name: "Bo", engine: engine)]
    expect(try all.map { try $0.greet(other: "you") }, ["Ann greets you!", "Bo nods at you"])
    expect(try all.map { try $0.nickname }, ["acc", nil])
  }

  func testIdentity() throws {
    let (first, second) = try (account("a"), account("b"))
    try first.link(partner: second)
    XCTAssert(try first.partner === second)
    XCTAssert(try first.asNamed() as? AccountNative === first)
    expect(try [first.isPartner(other: second), first.isPartner(other: first)], [true, false])
    expect(Set(try first.twins() + [second, second]).count, 3)
  }

  func testGenericWrapper() throws {
    expect(try boxTextNative(text: "a", engine: engine).content, "a")
  }

  func testSignalInOptions() async throws {
    expect(try await ArgumentsNative(engine: engine).withOptions(options: .init(limit: 3)).value, "3 true")
  }

  func testSeparateEngines() async throws {
    let other = KoruEngine()
    try SessionNative(engine: engine).end()
    expect(try await SessionNative(engine: other).ping().value, "pong")
    let error = await failure { try account("a").link(partner: AccountNative(name: "b", engine: other)) }
    expect(error?.message, "partner: expected an object of this engine, got one of another")
  }
}

final class ErrorTests: EngineTestCase, @unchecked Sendable {
  private var failures: FailuresNative { get throws { try FailuresNative(engine: engine) } }

  func testSynchronousThrow() async {
    expect(await failure { try failures.now() }?.description, "TypeError: at once")
    expect(await thrown { try await failures.early().value }?.localizedDescription, "too early")
  }

  func testErrorDetails() async {
    let cause = KoruError(name: "RangeError", message: "disk full")
    expect(
      await failure { try await failures.detailed().value },
      KoruError(name: "DatabaseError", message: "cannot write", code: "E_LOCKED", cause: cause))
    expect(await failure { try await failures.withNull().value }?.message, "null")
  }

  func testErrorStack() async throws {
    let stack = (await thrown { try failures.reserve(sku: "a") } as? any KoruFailure)?.stack ?? ""
    XCTAssert(stack.contains("failures.ts:45"), stack)
    XCTAssertFalse(stack.contains("conformance/"), stack)
  }

  func testTypedErrors() async {
    let errors = [
      await thrown { try failures.reserve(sku: "a") },
      await thrown { try await failures.order(sku: "b").value },
      await thrown { try await collect(failures.deliveries(sku: "c")) },
    ]
    let typed = errors.compactMap { $0 as? OutOfStockError }
    expect(typed.map { "\($0.sku) \($0.missing)" }, ["a 1", "b 2", "c 3"])
    expect(typed.first?.description, "OutOfStockError: a is out of stock")
  }

  func testErrorAsData() throws {
    expect(try failures.asData().error, KoruError(name: "RangeError", message: "kept"))
  }

  func testStackOverflow() async {
    expect(await failure { try failures.overflow() }?.name, "RangeError")
  }
}
