import Second
import XCTest

private let voucher: KoruJSON = ["type": "voucher", "id": "b", "cents": 1.5, "codes": ["x", .null]]

private func decoded<Value: Decodable>(_ json: String, as _: Value.Type = Value.self) throws -> Value {
  try JSONDecoder().decode(Value.self, from: Data(json.utf8))
}

private func recoded<Value: Codable>(_ value: Value) throws -> Value {
  try JSONDecoder().decode(Value.self, from: JSONEncoder().encode(value))
}

final class OpenTypeTests: SecondTestCase, @unchecked Sendable {
  func testOpenUnions() async throws {
    let till = try TillNative(engine: engine)
    for count in [0, 1, 500, 65_536] { expect(try till.sales(count: count).count, count) }
    let sales = try till.sales(count: 500)
    expect(sales[1].tender, .unknown(tag: "voucher", json: voucher))
    expect(sales[499].tender, .cash(id: "a", cents: 5, fee: .init(cents: 0)))
    expect(Set(sales + (try till.sales(count: 2))).count, 2)
    expect(
      try till.showSale(sale: sales[1]),
      #"{stage:"held",tender:{cents:1.5,codes:["x",null],id:"b",type:"voucher"}}"#)

    // It has all the fields of a letter, whose own tags are an open enum.
    let drone = try till.parseDispatch(json: #"{"via":"drone","street":"High"}"#)
    expect(drone, .unknown(tag: "drone", json: ["via": "drone", "street": "High"]))
    expect(
      try till.parseDispatch(json: #"{"via":"airmail","street":"High"}"#), .letter(.init(via: .airmail, street: "High"))
    )
    expect(try till.parseDispatch(json: #"{"via":"unknown"}"#), .unknownValue)
    expect(try till.parseDispatch(json: #""none""#), Dispatch.none)
    expect(try till.parseDispatch(json: "null"), nil)
    expect(try till.parseDispatch(json: #""later""#), .unknown(tag: "later", json: "later"))
    expect(try till.showDispatch(dispatch: .unknown(tag: "later", json: "later")), #""later""#)

    let teapot = try till.parseVerdict(json: #"{"code":418}"#)
    expect(teapot, .unknown(tag: 418, json: ["code": 418]))
    expect(try till.showVerdict(verdict: teapot), "{code:418}")
    expect(try till.parseChime(json: #"{"tone":2}"#), .unknown(tag: 2, json: ["tone": 2]))
    expect(try till.parseStamp(json: #"{"kind":"foil","colour":"red"}"#).colour, "red")

    try till.ring(json: #"{"type":"token"}"#)
    expect(try till.latest.stateFlow.value, .unknown(tag: "token", json: ["type": "token"]))
  }

  func testOpenUnionRefusals() async throws {
    let till = try TillNative(engine: engine)
    expect(
      await message { try till.parseTender(json: #"{"type":"cash","id":1}"#) }, "result.id: expected string, got 1")
    expect(
      await message { try till.parseDispatch(json: #"{"via":"pickup","street":"High"}"#) },
      "result.locker: expected a safe integer, got undefined")
    expect(
      await message { try till.parseTender(json: "{}") },
      #"result.type: the tag of Tender is undefined, and the known ones are "card", "cash", "gift""#)
    expect(
      await message { try till.parseStamp(json: #"{"kind":"seal"}"#) },
      "result: expected Stamp, got a case of it that has no native form")
    for name in ["date", "function", "converted", "instance", "hole"] {
      expect(await message { try till.oddTender(name: name) }?.contains("expected a JSON value"), true)
    }
    expect(await message { try till.oddTender(name: "circle") }?.contains("a cyclic value cannot cross"), true)

    let problems: [(Dispatch, String)] = [
      (.unknown(tag: "pickup", json: ["via": "pickup"]), #"has the tag "pickup", which is a known one"#),
      (.unknown(tag: "drone", json: ["via": "post"]), #"has the tag "drone", and its JSON has "post""#),
      (.letter(.init(via: .unknown("pickup"), street: "")), "has the tag of another"),
    ]
    for (dispatch, problem) in problems {
      expect(await message { try till.showDispatch(dispatch: dispatch) }?.hasSuffix(problem), true)
    }
  }

  func testClosedUnionTags() async throws {
    expect(
      await message { try parseRefundsNative(json: #"[{"to":"voucher","iban":""}]"#, engine: engine) },
      #"result[0].to: the tag of Refund is "voucher", and the known ones are "card", "bank", "giro""#)
    expect(
      await message { try TillNative(engine: engine).parseStock(json: #"{"inStock":"soon"}"#) },
      #"result.inStock: the tag of Stock is "soon", and the known ones are true, false"#)
  }

  func testSavedOpenTypes() throws {
    let sales = try TillNative(engine: engine).sales(count: 2)
    expect(try recoded(sales), sales)
    let dispatches: [Dispatch] = [
      .none, .unknownValue, .pickup(.init(locker: 1)), .letter(.init(via: .post, street: "")),
      .unknown(tag: "later", json: "later"), .unknown(tag: "drone", json: ["via": "drone", "street": ""]),
    ]
    expect(try recoded(dispatches), dispatches)
    expect(try decoded(#"{"code":418}"#), Verdict<String>.unknown(tag: 418, json: ["code": 418]))
    XCTAssertThrowsError(try decoded(#"{"via":"pickup","street":""}"#, as: Dispatch.self))
    XCTAssertThrowsError(try decoded(#"{"kind":"seal","colour":""}"#, as: Stamp.self))
    XCTAssertThrowsError(try JSONEncoder().encode(Tender.unknown(tag: "cash", json: ["type": "cash"])))
    XCTAssertThrowsError(try JSONEncoder().encode(Tender.unknown(tag: "voucher", json: [:])))
  }

  func testGrowingForms() throws {
    let sales = try TillNative(engine: engine).sales(count: 2)
    let labels = sales.map { sale in
      switch sale.stage {
      case .open, .unknown: "waiting"
      case .paid: "done"
      default: "\(sale.stage)"
      }
    }
    expect(labels, ["done", "held"])
    expect(sales.map(\.stage.isKnown), [true, false])
    expect(sales[1].stage, .unknown("held"))
    expect(SaleStage(rawValue: "paid"), .paid)
    expect(SaleStage.allCases.map(\.rawValue), ["open", "paid", "unknown"])
    for sale in sales {
      switch sale.tender {
      case .card, .cash, .gift: expect(sale.stage, .paid)
      case .unknown(let tag, _): expect(tag, "voucher")
      @unknown default: XCTFail("There is no other case yet.")
      }
    }
  }

  func testWiderCommonFields() async throws {
    let harvests = try harvestsNative(engine: engine)
    expect(harvests.map(\.data), [Seed(name: "rye"), nil])
    expect(harvests.map(\.error), [nil, "hail"])
    expect(harvests.map(\.status), [200, 500] as [Int])

    let crops = try cropsNative(engine: engine)
    expect(crops.map(\.kind), ["pear", "nut"])
    expect(crops.map(\.ripeness), [Ripeness.green, .ripe])
    expect(crops.map(\.label), ["Bosc", "rotten"])
    expect(crops.map(\.weight), [2, 0.5])
    expect(crops.map(\.grade), [.b, .some(.none)])
    expect(try growthsNative(engine: engine).map(\.value), ["leaf", nil, nil])

    let till = try TillNative(engine: engine)
    let tenders = try till.sales(count: 2).map(\.tender)
    expect(tenders.map(\.type), ["cash", "voucher"])
    expect(tenders.map(\.id), ["a", "b"])
    expect(tenders.map(\.cents), [5, nil])
    expect(tenders.map(\.fee?.cents), [0, nil])
    expect(try till.parseTender(json: #"{"type":"token","cents":7}"#).cents, 7)
    expect(try till.parseTender(json: #"{"type":"gift","id":"g"}"#).cents, nil)
    expect(try till.parseChime(json: #"{"tone":1,"decibels":3}"#).tone, Tone.loud)
    expect(try till.parseChime(json: #"{"tone":2}"#).tone.rawValue, 2)
  }

  func testQueryResultFields() async throws {
    let results = try await seedResultsNative(engine: engine)
    expect(results.map(\.data), [nil, [Seed(name: "oat")], [Seed(name: "oat")]])
    expect(results.map(\.error?.message), [nil, nil, "frost"])
    expect(results.map(\.status), [.pending, .success, .error])
    expect(results.filter(\.isLoading).count, 1)
    expect(results.filter(\.isFetching).count, 1)
    expect(results.map(\.fetchStatus), [.fetching, .idle, .idle])
  }
}
