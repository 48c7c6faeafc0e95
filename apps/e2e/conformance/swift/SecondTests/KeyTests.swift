import Second
import SecondTesting
import XCTest

private struct Lighthouse: BeaconNativeProtocol {
  func sendPurchase(details: VisitsPurchase) -> String { "purchase" }
  func sendCartAdd(details: VisitsCartAdd) -> String { details.sku }
  func sendPageView(details: String) -> String { details }
  func send404(details: Visits404) -> String { details.path }
  func sendGröße(details: Double) -> String { "size" }
  func sendLeave() -> String { "left" }
  func askDarkMode() async -> Bool { true }
  func askLook() async -> SwitchesLook { .fancy }
}

/// It has an optional method for only one of the keys.
private struct Stylist: AdvisorNativeProtocol {
  func adviseLook() -> SwitchesLook? { .fancy }
}

extension PanelNative {
  /// The compiler takes this only for a call that the generated member refuses.
  fileprivate func setDarkMode(value: Any) -> String { "refused" }
}

final class KeyTests: SecondTestCase, @unchecked Sendable {
  func testKeyedMembers() async throws {
    let panel = try PanelNative(engine: engine)
    try panel.setDarkMode(value: true)
    try panel.setLook(value: .fancy)
    expect(panel.setDarkMode(value: "yes"), "refused")
    expect(try panel.getDarkMode(), true)
    expect(try await panel.askLook(), .fancy)
    var looks: [SwitchesLook] = []
    for try await look in panel.watchLook() { looks.append(look) }
    expect(looks, [.fancy])

    expect(try panel.sendPurchase(details: VisitsPurchase(cents: 5)), #"["purchase",{"cents":5}]"#)
    expect(try panel.sendPageView(details: "home"), #"["page view","home"]"#)
    expect(try panel.send404(details: Visits404(path: "/")), #"[404,{"path":"/"}]"#)
    expect(try panel.sendGröße(details: 2), #"["größe",2]"#)
    expect(try [panel.countLeave(), panel.countPageView(payload: "home")], [1, 2])
    try panel.replayPageView { expect($0, "home") }
    try panel.replayLeave {}

    expect(try PanelNative.startingLook(engine: engine), .plain)
    expect(try flipDarkModeNative(value: true, engine: engine), "darkMode=true")
    let dials = try DialsNative.shared(engine: engine)
    try dials.putLook(value: .fancy)
    expect(try dials.stateFlow.value.look, .fancy)
  }

  func testKeyedImplementations() async throws {
    let panel = try PanelNative(engine: engine)
    expect(try await panel.drive(beacon: Lighthouse()), ["tea", "/gone", "left", "fancy"])
    let failure = await message { try panel.sendUnknown(beacon: Lighthouse()) }
    expect(failure, "Native code implements send, and has no member for the key refund.")
    expect(try consultAdvisorNative(advisor: Stylist(), engine: engine), #"[null,"fancy"]"#)

    let fake = FakeBeaconNative()
    fake.sendCartAddStub.returns("a")
    fake.send404Stub.returns("b")
    fake.sendLeaveStub.returns("c")
    fake.askLookStub.returns(.plain)
    expect(try await panel.drive(beacon: fake), ["a", "b", "c", "plain"])
  }
}
