import Styles
import XCTest

private final class Athlete: SprinterNativeProtocol, JoggerNativeProtocol {
  func sprint() -> String { "sprint" }
  func jog() -> String { "jog" }
}

final class IdentityTests: StyleTestCase, @unchecked Sendable {
  func testRenamedInterfaces() throws {
    let athlete = Athlete()
    expect(try StadiumNative(engine: engine).race(sprinter: athlete, jogger: athlete), ["sprint", "jog"])
  }

  func testNulInLiterals() throws {
    let stadium = try StadiumNative(engine: engine)
    expect(try stadium.announce(), ["a\0b", "a text that is too long\0to be stored in place"])
    expect(Terminator.allCases.map(\.rawValue), ["end\0of line", "end\0of file, which is a longer text"])
    expect([Terminator(rawValue: "end\0of line"), Terminator(rawValue: "end")], [.endOfLine, nil])
    let json = try JSONEncoder().encode(stadium.terminated())
    expect(try JSONDecoder().decode([String: String].self, from: json), ["key\0one": "end\0of line", "key\0two": "\0"])
  }

  func testSharedWrappers() throws {
    let (whistle, stadium) = try (WhistleNative.shared(engine: engine), StadiumNative.main(engine: engine))
    _ = try (WhistleNative.shared(engine: engine), StadiumNative.main(engine: engine))
    expect(try whistle.blow(), "peep")
    expect(try stadium.announce().count, 2)
  }

  func testNullsBeyondStructs() async throws {
    let clerk = try ClerkNative(title: .null, page: 1, engine: engine)
    expect(try [clerk.given, ClerkNative(title: nil, engine: engine).given], ["[null,1]", "[undefined,undefined]"])

    let caught = await thrown { try clerk.lose() }
    let error = try XCTUnwrap(caught as? LostError)
    expect(error.nulls, ["owner"])
    expect(try clerk.caught { throw error }, "[null,undefined]")

    guard case .rename(let id, let title, let note) = try clerk.cleared() else { return XCTFail("Another case") }
    expect([id, title, note], ["1", nil, nil])
    expect(try clerk.describe(amendment: .rename(id: "1", title: "a")), #"{id:"1",kind:"rename",title:"a"}"#)
    expect(try clerk.ask { $0 ?? "nil" }, ["nil", "nil", "a"])
  }
}
