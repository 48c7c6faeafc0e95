import Second
import SecondTesting
import XCTest

/// It tells two of the nulls from nil, and leaves the rest to the protocol's defaults.
private struct Shelf: ArchiveNativeProtocol {
  func file(id: String, title: String?, page: Double?) -> String { title ?? "nil" }
  func file(id: String, title: KoruNull, page: Double?) -> String { "null" }
  func fileLater(title: String?) async -> String { title ?? "nil" }
  func fileLater(title: KoruNull) async -> String { "null" }
}

private final class Athlete: SprinterNativeProtocol, JoggerNativeProtocol {
  func sprint() -> String { "sprint" }
  func jog() -> String { "jog" }
}

final class NullTests: SecondTestCase, @unchecked Sendable {
  func testNullsEverywhere() async throws {
    let clerk = try ClerkNative(title: .null, engine: engine)
    expect(try clerk.given, "[null,undefined]")

    let cleared = try clerk.cleared()
    expect(cleared, .rename(id: "1", nulls: [.note]))
    expect(cleared.id, "1")
    expect(try clerk.describe(amendment: cleared), #"{id:"1",kind:"rename",note:null}"#)
    expect(try JSONDecoder().decode(Amendment.self, from: JSONEncoder().encode(cleared)), cleared)
    expect(try clerk.caught { throw LostError(message: "", nulls: ["place"]) }, "[undefined,null]")

    expect(try clerk.ask { $0.map { $0.value ?? "null" } ?? "nil" }, ["nil", "null", "a"])
    expect(try [nil, .null, .value("a")].map(clerk.listener()), ["undefined", "null", #""a""#])

    expect(try await clerk.consult(archive: Shelf()), ["nil", "null", "a", "nil", "null"])
    let archive: any ArchiveNativeProtocol = clerk
    expect(try archive.file(id: "1", title: .null, page: .null), #"["1",null,null]"#)
    expect(try archive.file(id: "1", page: .null), #"["1",undefined,null]"#)
    let bureau: any BureauNativeProtocol = try BureauNative(engine: engine)
    expect(try bureau.label(text: .null), "null")
    let fake = FakeArchiveNative()
    fake.fileStub.returns("stub")
    expect(try fake.file(id: "1", title: .null), "stub")
  }

  func testIdentitiesInSecond() throws {
    let (stadium, athlete) = (try StadiumNative.main(engine: engine), Athlete())
    expect(try stadium.race(sprinter: athlete, jogger: athlete), ["sprint", "jog"])
    expect(try stadium.announce().first, "a\0b")
    expect(try stadium.terminated().keyOne.rawValue, "end\0of line")
  }
}
