import Second
import SecondTesting
import XCTest

final class SecondFormTests: SecondTestCase, @unchecked Sendable {
  func testStoreActions() async throws {
    let notes = try NotesNative.shared(engine: engine)
    expect(try notes.stateFlow.value, NotesState(titles: ["a", "b", "c"]))
    try notes.move(from: 0, to: 2)
    expect(try notes.stateFlow.value, NotesState(titles: ["b", "c", "a"]))
    for size in [0, 1, 500, 65_536] {
      expect(try await notes.load(count: size), size)
      expect(try notes.stateFlow.value.titles.count, size)
    }
    let door = try DoorActorNative.shared(engine: engine)
    expect(try door.can(event: .init()), true)
    try door.send(event: .init())
    expect(try door.can(event: .init()), false)
    expect(try door.stateFlow.value.context.openings, 1)
  }

  func testReplacedActions() throws {
    let notes = try NotesNative.shared(engine: engine)
    try notes.setState(state: .state(NotesState(titles: ["x", "y"])), replace: true)
    try notes.move(from: 0, to: 1)
    try notes.setState(state: .function { NotesState(titles: $0.titles + ["z"]) }, replace: true)
    try notes.move(from: 2, to: 0)
    expect(try notes.getState().titles, ["z", "y", "x"])
  }

  func testHeldStores() throws {
    let desk = try DeskNative(engine: engine)
    try desk.tabs.select(index: 2)
    expect(try desk.parts().tabs.stateFlow.value, Tabs(index: 2))
  }

  func testFakeStores() throws {
    let fake = FakeNotesNative()
    let notes: any NotesNativeProtocol = fake
    fake.stateFlowStub.send(NotesState(titles: ["a"]))
    try notes.move(from: 0, to: 1)
    expect(try notes.stateFlow.value.titles, ["a"])
    expect(fake.moveStub.callCount, 1)
  }

  func testOneForm() async throws {
    let depot = try DepotNative(engine: engine)
    let (nullable, optional): (SlotNativeOfNullableParcel, SlotNativeOfOptionalParcel) =
      try (depot.nullable, depot.optional)
    try nullable.setValue(nil)
    try optional.setValue(nil)
    expect(try [nullable.describe(), optional.describe()], ["null", "undefined"])
    expect(try SlotNative(value: "a", engine: engine).value, "a")
    expect(try await depot.rows().where(filter: "a").where(filter: "b").value, ["a", "b"])
    let courier = try depot.courier()
    expect(try courier.invoke(to: "Ann"), "1 to Ann")
    expect(try courier.sent(), 1)
    expect(try depot.first(item: Parcel(id: "p")), Parcel(id: "p"))
    expect(try [depot.place(row: 1), depot.place(row: 1, column: 2)], ["1", "1/2"])
    expect(try depot.label(id: .number(2)), StringOrNumber.number(2))
    expect(try depot.sort(by: .minusPrice, where: .greater), "-price>")
    expect(try await depot.maybeLater(), "later")
  }
}
