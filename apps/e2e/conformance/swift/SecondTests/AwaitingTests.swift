import Second
import SecondTesting
import XCTest

private struct Empty: Error, CustomStringConvertible {
  let description = "empty"
}

/// It leaves out `note`, and has a `calls` of its own.
@MainActor
private final class Cupboard: CellarNativeProtocol {
  nonisolated let calls = Log<String>()
  var owner: String { "Bo" }

  func take(item: String, count: Double?) async throws -> String {
    guard let count else { throw Empty() }
    return "\(Int(count)) \(item)"
  }

  func wait() async throws {
    defer { calls.add("ended") }
    try await Task.sleep(for: .seconds(600))
  }

  func depth() -> Double { 1 }
}

final class AwaitingTests: SecondTestCase, @unchecked Sendable {
  func testAwaitedCalls() async throws {
    let kettle = try await KettleNative.fetch(engine: engine)
    expect(try await kettle.boil(), "1.5 l at 100")
    expect(try await kettle.ready, true)
    expect(try await KettleNative.brand(engine: engine), "Acme")
    expect(try await steepNative(tea: "mint", engine: engine), "mint for 3")
    expect([try await kettle.label(), try await kettle.label(text: .null)], ["undefined", "null"])
    expect(try await kettle.readText(), "1.5 l")
    expect(try await kettle.read(unit: .number), 1.5)
    let pouring = try kettle.spouts()[0].cup().cup()
    expect([try await pouring.value, try await pouring.await(), try await pouring.calls.await().value], [2, 2, 2])
    expect((await thrown { try await KettleNative(engine: engine).boil() } as? DryError)?.missing, 0.5)

    let task = Task { try await kettle.keepWarm() }
    try await eventually { try kettle.started == 1 }
    task.cancel()
    let error = await thrown { try await task.value }
    XCTAssert(error is CancellationError)
    try await eventually { try kettle.aborted == 1 }
  }

  func testCallsGivesColdWrappers() async throws {
    let kettle = try await KettleNative.calls.fetch(litres: 2, engine: engine).value
    let warming = kettle.calls.keepWarm()
    expect(try await kettle.calls.ready.value, true)
    expect(try kettle.started, 0)
    let (scope, heard) = (CoroutineScope(), Log<String>())
    for _ in 1...2 { warming.subscribe(scope: scope, onCancel: { heard.add("cancelled") }) }
    try await eventually { try kettle.started == 2 }
    scope.cancel()
    try await eventually { try kettle.aborted == 2 && heard.items.count == 2 }

    expect(try await kettle.calls.label(text: .null).value, "null")
    expect(try await kettle.calls.readNumber().value, 2)
    expect(try await KettleNative.calls.brand(engine: engine).value, "Acme")
    expect(try await Second.calls.steepNative(tea: "sage", minutes: 5, engine: engine).value, "sage for 5")
  }

  func testAwaitedCallsTakeHeldCallbacks() async throws {
    let kettle = try KettleNative(engine: engine)
    let listener = KoruCallback { (_: Double) in }
    expect(
      [try await kettle.listen(listener: listener), try await kettle.calls.listen(listener: listener).value], [1, 1])
    expect(try kettle.ignore(listener: listener), true)
  }

  func testAwaitedImplementations() async throws {
    let cupboard = Cupboard()
    expect(try await raidNative(pantry: cupboard, engine: engine), "Bo, 2 figs, empty, AbortError")
    try await eventually { cupboard.calls.items == ["ended"] }
    expect(try await cupboard.note(), nil)

    let fake = FakeCellarNative()
    fake.ownerStub.returns("Cy")
    fake.takeStub.answers { $0.item }
    fake.waitStub.answers { try await Task.sleep(for: .seconds(600)) }
    expect(try await raidNative(pantry: fake, engine: engine), "Cy, figs, nothing, AbortError")
    expect(fake.takeStub.calls.map(\.count), [nil, 2])
    expect(await message { try await fake.depth() }, "FakeCellarNative.depth was called, but has no stub.")
  }

  func testCallsOnProtocols() async throws {
    let fake = FakeCellarNative()
    fake.takeStub.returns("3 figs")
    let larder = try LarderNative(engine: engine)
    for cellar in [larder, Cupboard(), fake] as [any CellarNativeProtocol] {
      let pantry: any PantryNativeProtocol = cellar
      expect(try await cellar.calls.take(item: "figs", count: 3).value, "3 figs")
      expect(try await pantry.calls.take(item: "figs", count: 3).value, "3 figs")
    }
    expect(try await larder.calls.owner.value, "Ann")
    expect(try await larder.calls.note().value, nil)

    let call = fake.calls.take(item: "salt")
    expect(fake.takeStub.callCount, 2)
    for _ in 1...2 { _ = try await call.value }
    expect(fake.takeStub.callCount, 4)
  }

  func testAwaitedDefaults() async throws {
    let gong = try GongNative(engine: engine)
    let (phone, some): (PhoneNative, any BellNativeProtocol) = (try phoneOfNative(isBig: true, engine: engine), gong)
    // From an actor, the body of an async method runs on another thread than its defaults.
    let sounds = try await Task { @MainActor in
      [
        try await phone.dial(), try await some.ring(), try await gong.ring(),
        try await phone.calls.dial().value, try await some.calls.ring().value, try await gong.calls.ring().value,
      ]
    }.value
    expect(sounds, ["9", "bongbong", "bongbong", "9", "bongbong", "bongbong"])
    expect(try await some.ring(times: 1), "bong")
    expect(try await some.ring(sound: "ding", times: 1), "ding")
    expect(try await gong.calls.copy().value.calls.weight().value, 40)

    let fake = FakeBellNative()
    fake.ringStub.answers { $0.sound }
    expect([try await fake.ring(), try await fake.calls.ring().value], ["ding", "ding"])
    expect(try await some.ring(sound: "ding", times: 1), "ding")
  }

  func testAMemberNamedCallsKeepsItsName() async throws {
    let board = try SwitchboardNative(engine: engine)
    expect(try board.calls, 7)
    expect(try await board.suspendCalls.dial().value, "9")
    expect(try await (board as PhoneNative).calls.dial(digits: "1").value, "1")
  }

  func testEachFormRunsInTheScopeOfItsClass() async throws {
    let baker = try BakerNative(engine: engine)
    let labourer: any LabourerNativeProtocol = baker
    expect(try await labourer.work(), "bread")
    exportedScopeProvider_shiftProvider.scope.cancel()
    let errors = [
      await thrown { try await baker.work() }, await thrown { try await labourer.work() },
      await thrown { try await baker.calls.work().value }, await thrown { try await labourer.calls.work().value },
    ]
    expect(errors.map { $0 is CancellationError }, [true, true, true, true])
    expect(try await labourer.calls.work().inScope(CoroutineScope()).value, "bread")
  }
}
