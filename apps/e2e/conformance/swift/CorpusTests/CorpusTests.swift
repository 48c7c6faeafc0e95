import Corpus
import CorpusTesting
import Shared
import XCTest

/// Published libraries, with nothing but the annotation. support/corpus-in-node.mjs does the same in Node.
final class CorpusTests: XCTestCase {
  private let environment = ProcessInfo.processInfo.environment
  private var server: String { environment["KORU_PROBE_SERVER"] ?? "" }

  private func compareWithNode(_ name: String, _ lines: [any CustomStringConvertible]) throws {
    let folder = try XCTUnwrap(environment["KORU_PROBE_RESULTS"])
    expect(
      lines.map(\.description).joined(separator: "\n"),
      try String(contentsOfFile: "\(folder)/\(name).txt", encoding: .utf8))
  }

  func testCorpusConstructs() async throws {
    let cache = try TextCacheNative(options: .lruCacheOptionsMaxLimit(.init(max: 2)))
    for key in ["a", "b", "c"] { try cache.set(k: key, v: key.uppercased()) }
    expect(try cache.keys().toArray(), ["c", "b"])
    expect(try cache.get(k: "b"), "B")

    let search = try MeilisearchNative(config: .init(host: server))
    expect(try search.index(indexUid: "books").uid, "books")

    let auth = try GoTrueClientNative(options: .init(url: server, autoRefreshToken: false))
    guard case .other = try await auth.getSession().value else { return XCTFail("There is a session, or an error.") }

    // It wants a transport wherever there is no WebSocket, as in Node 20.
    let transported = RealtimeClientOptions(transport: { _, _ in FakeWebSocketLikeNative() }, params: ["apikey": "key"])
    let realtime = try RealtimeClientNative(endPoint: "ws://127.0.0.1:1", options: transported)
    expect(try realtime.isConnected(), false)

    let queries = try QueryClientNative()
    let options = QueryExecuteOptions(queryFn: { $0.queryKey[0] }, queryKey: ["pets"])
    expect(try await queries.query(options: options).value, "pets")
    expect(try queries.getQueryData(queryKey: ["pets"]), "pets")

    let analytics = try AnalyticsNative(projectToken: "token", options: .init(host: server, disabled: true))
    expect(try analytics.getLibraryId(), "koru-corpus")
  }

  func testChess() throws {
    let game = try ChessNative()
    let moves = try ["e4", "e5", "Bc4", "Nc6", "Qh5", "Nf6", "Qxf7#"].map { try game.move(move: .string($0)) }
    let played = try moves.map { try $0.lan }.joined(separator: ",")
    try compareWithNode("chess", [played, moves[6].isCapture(), game.isCheckmate(), game.fen()])
  }

  func testFsrs() throws {
    let scheduler = try FSRSNative(param: .init(enable_fuzz: false))
    var card = Card(
      due: Date(timeIntervalSince1970: 1_700_000_000), stability: 0, difficulty: 0, elapsed_days: 0, scheduled_days: 0,
      learning_steps: 0, reps: 0, lapses: 0, state: .new)
    let lines = try [Grade.good, .good, .easy, .again].map { grade in
      card = try scheduler.next(card: .card(card), now: .date(card.due), grade: grade).card
      return "\(Int(card.due.timeIntervalSince1970 * 1000)) \(Int((card.stability * 1e6).rounded()))"
    }
    try compareWithNode("fsrs", lines)
  }

  func testFlags() throws {
    let banner = FeatureDefinition(rules: [
      FeatureRule(condition: .optionalConditionValueByString(["country": .string("NZ")]), force: "kiwi"),
      FeatureRule(variations: ["a", "b"]),
    ])
    let lines = try ["NZ", "FR", "FR", "FR"].enumerated().map { id, country in
      let book = try GrowthBookNative(
        options: .init(attributes: ["id": "user\(id)", "country": .string(country)], features: ["banner": banner]))
      guard case .string(let value) = try book.getFeatureValue(key: "banner", defaultValue: "none") else { return "" }
      return try "\(book.isOn(key: "banner")) \(value) \(book.isOn(key: "other"))"
    }
    try compareWithNode("flags", lines)
  }

  func testPostgrest() async throws {
    let client = try PostgrestClientNative(url: "\(server)/rest")
    let found = try await client.from(relation: "pets").select(columns: "name").eq(column: "kind", value: "dog")
      .order(column: "name").limit(rows: 5).value
    let missing = try await client.from(relation: "nothing").select().value
    guard case .string(let query) = found.data?.first?["query"] else { return XCTFail("No row in \(found).") }
    try compareWithNode("postgrest", [Int(found.status), query, Int(missing.status), missing.error?.message ?? ""])
  }
}
