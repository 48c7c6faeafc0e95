import Second
import XCTest

final class SecondMemberTests: SecondTestCase, @unchecked Sendable {
  func testResultOverloads() async throws {
    let bookcase = try BookcaseNative(engine: engine)
    expect(try bookcase.findAsTitle(id: "t1"), Title(words: ["t1"]))
    expect(try bookcase.findAsAuthor(key: "a1"), Author(name: "a1"))
    expect(try bookcase.find(index: 2), "shelf 2")
    expect(try (bookcase as any AuthorFinderNativeProtocol).find(id: "a2"), Author(name: "a2"))
    expect(try await BookcaseNative.loadAsTitleArray(id: "t1", engine: engine), [Title(words: ["t1"])])
    expect(try await BookcaseNative.calls.loadAsOptionalAuthor(id: "a1", engine: engine).value, nil)
  }

  func testConflictingMembers() async throws {
    let (cask, tin) = (try CaskNative(engine: engine), try TinNative(engine: engine))
    expect(try cask.size(), 50.0)
    expect(try cask.content, "wine")
    expect(try await cask.close(), "sealed")
    expect(try (tin as any MeasuredNativeProtocol).size(), true)
    expect(try [cask, tin].map { try sizeOfNative(crate: $0, engine: engine) }, ["50", "true"])
  }

  func testErrorsAsData() async throws {
    let report = try checkNative(rows: [3, 4], engine: engine)
    expect(report.first?.row, 3)
    expect(report.others.map(\.message), ["Row 4 is wrong."])
    expect(report.first?.report, Report(others: []))
    expect(try rowOfNative(error: RowError(message: "Mine.", row: 9), engine: engine), 9)
    expect((await thrown { try rethrowNative(error: report.others[0], engine: engine) } as? RowError)?.row, 4)
    expect(
      await message { try falseReportNative(engine: engine) },
      "result.others[0]: expected an instance of RowError with all its fields, got Error")
  }
}
