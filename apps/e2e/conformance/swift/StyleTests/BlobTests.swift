import Styles
import XCTest

final class BlobTests: StyleTestCase, @unchecked Sendable {
  private let file = KoruFile(
    data: Data([1, 2]), name: "é.png", type: "image/png", lastModified: Date(timeIntervalSince1970: 1.5))

  func testBlobs() async throws {
    let attachments = try AttachmentsNative(engine: engine)
    for (size, ends) in [(0, ","), (1, "9,9"), (65_536, "7,9"), (10_000_000, "7,9")] {
      var data = Data(repeating: 7, count: size)
      if size > 0 { data[size - 1] = 9 }
      let blob = KoruBlob(data: data, type: "a/b")
      expect(try await attachments.inspect(blob: blob).value, "\(size) a/b \(ends)")
      XCTAssert(try attachments.sameBlob(blob: blob) == blob)
      let named = KoruBlob(KoruFile(data: data, name: "a", lastModified: file.lastModified))
      XCTAssert(try attachments.sameBlob(blob: named) == named)
    }
    expect(try await attachments.inspect(blob: KoruBlob(file)).value, "2 image/png 1,2 é.png 1500")
    expect(
      try attachments.renamed(file: file, name: "b"),
      KoruFile(data: Data([2, 33]), name: "b", type: "image/png", lastModified: file.lastModified))
  }

  func testBlobsWithin() async throws {
    let attachments = try AttachmentsNative(engine: engine)
    let blob = KoruBlob(data: Data([3]))
    let mailing = Mailing(label: "a", content: blob, receipt: file, parts: [KoruBlob(file), blob], byName: ["b": file])
    expect(try attachments.sameMailing(mailing: mailing), mailing)
    let text = KoruFile(data: Data([97]), name: "a.txt", lastModified: Date(timeIntervalSince1970: 0))
    expect(try attachments.enclosures(first: blob), [.blob(blob), .file(text), .string("text")])
    expect(try await attachments.converted { KoruBlob(data: $0.data + Data($0.name.utf8)) }.value, "éin.txt")

    expect(await message { try attachments.nameless() }, "result: expected File, got Blob")
    let wrong = Mailing(label: "a", content: blob, parts: [KoruBlob(data: Data(), type: "é")], byName: [:])
    let refusal = await message { try attachments.sameMailing(mailing: wrong) }
    expect(refusal, #"mailing: expected a media type in printable ASCII, got "é""#)
  }
}
