import Styles
import XCTest

final class LossTests: StyleTestCase, @unchecked Sendable {
  func testPartsLeftOut() async throws {
    let lossy = try LossyNative(engine: engine)
    expect(
      try [lossy.send(text: "a", times: 2), lossy.find(name: "b"), lossy.tagged().name], ["aa undefined", "b", "a"])
    let seen = Log<String>()
    try lossy.each { seen.add("\($0) \($1)") }
    expect(seen.items, ["a 1.0"])
    expect(try await [lossy.read(), lossy.read(later: true).value], ["now", "later"])
  }

  func testLeftOutCase() async throws {
    let lossy = try LossyNative(engine: engine)
    expect(try lossy.key(isSymbol: false).id, "text")
    expect(await message { try lossy.key(isSymbol: true) }, "result.id: expected string, got symbol")
    expect(try lossy.body(isBlob: false), .text())
    expect(
      await message { try lossy.body(isBlob: true) },
      "result: expected LossyBodyResult, got a case of it that has no native form")
  }

  func testBetterNames() throws {
    let lossy = try LossyNative(engine: engine)
    expect(try lossy.outcome(fails: false), .data(data: "yes"))
    guard case .object2(let error) = try lossy.outcome(fails: true) else { return XCTFail("It did not fail.") }
    expect(error.message, "No.")
    expect(try lossy.list(options: LossyListOptionsWithPage(page: 1)), 1)
    let point: LossyNearResult = try lossy.near(point: LossyNearPoint(x: 1, y: 2))
    expect(try lossy.near(point: point), point)
    expect(try lossy.receipt(), Receipt(total: 1))
  }

  func testCommonFields() throws {
    let lossy = try LossyNative(engine: engine)
    let event = try lossy.event(event: .close(id: "a", code: 1))
    expect([event.id, event.type], ["a", "close"])
    let outcomes = try [false, true].map { try lossy.outcome(fails: $0) }
    expect(outcomes.map(\.data), ["yes", nil])
    expect(outcomes.map(\.error?.message), [nil, "No."])
  }

  func testOpenEnums() throws {
    let server = try ServerNative(engine: engine)
    let orders = try server.orders(count: 100)
    expect(orders.filter { $0.status == .paid }.count, 99)
    expect(orders[7], Order(status: .unknown("refunded"), priority: .unknown(3)))
    expect(try server.save(order: orders[7]), #"{priority:3,status:"refunded"}"#)
    expect([Status(rawValue: "open"), Status(rawValue: "x")], [.open, .unknown("x")])
  }

  func testNulls() throws {
    let server = try ServerNative(engine: engine)
    expect(try server.patch(patch: Patch()), "{}")
    expect(try server.patch(patch: Patch(owner: "a", nulls: [.due, .owner])), #"{due:null,owner:"a"}"#)
    var patch = try server.cleared()
    expect(patch, Patch())
    patch.title = "b"
    expect(try server.patch(patch: patch), #"{due:null,title:"b"}"#)
    expect(
      try [server.assign(id: "1"), server.assign(id: "1", owner: nil), server.assign(id: "1", owner: .null)],
      [#"["1",undefined]"#, #"["1",undefined]"#, #"["1",null]"#])
  }
}
