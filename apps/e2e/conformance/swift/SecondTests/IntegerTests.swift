import Second
import XCTest

final class IntegerTests: SecondTestCase, @unchecked Sendable {
  func testDeclaredIntegers() async throws {
    let wharf = try WharfNative(engine: engine)
    let json = #"{"id":9007199254740991,"counts":[1,2],"cents":5,"weight":1.5}"#
    var pallet = try wharf.receive(json: json)
    let whole: [Int?] = [pallet.id, pallet.counts.last, pallet.cents, try wharf.double()]
    expect(whole, [9_007_199_254_740_991, 2, 5, 4])
    expect(try wharf.send(pallet: pallet), json)

    let fraction = await message { try wharf.receive(json: #"{"id":1,"counts":[1.5],"weight":1}"#) }
    expect(fraction?.hasPrefix("result.counts[0]: expected a safe integer"), true)
    let inexact = await message { try wharf.receive(json: #"{"id":9007199254740993,"counts":[],"weight":1}"#) }
    expect(inexact?.hasPrefix("result.id: expected a safe integer"), true)
    pallet.id += 2
    let sent = await message { try wharf.send(pallet: pallet) }
    expect(sent?.hasPrefix("pallet.id: expected a safe integer"), true)
  }

  func testUnimportedErrors() async {
    let error = await thrown { try renewNative(engine: engine) }
    expect((error as? Overdue)?.days, 3)
  }
}
