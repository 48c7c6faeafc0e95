import Board
import SampleShared

/// The rows of the sample, and of a real library.
func libraries(_ baseline: Baseline) async throws {
  let (chess, board) = (try ChessNative(), baseline.function("board"))
  try await compare("the 64 squares of chess.js's board", unit: "µs", target: nil) {
    try await time(200) { for _ in 0..<200 { check(try chess.board()[7][7] != nil) } }
  } baseline: {
    try await time(200) {
      for _ in 0..<200 { check(try baseline.decode([[Baseline.Piece?]].self, from: board)[7][7] != nil) }
    }
  }
  try await compareStart(of: "the sample", target: 4) {
    let engine = SampleShared.KoruEngine()
    check(try CounterNative(engine: engine).increment() == 1)
    return engine.close
  }
  try await compareStart(of: "chess.js", target: nil) {
    let engine = Board.KoruEngine()
    check(try ChessNative(engine: engine).moveNumber() == 1)
    return engine.close
  }
}

/// Neither side is timed while it frees its context.
private func compareStart(of name: String, target: Double?, start: () throws -> () -> Void) async throws {
  func measure(_ start: () throws -> () -> Void) async throws -> Double {
    var release = {}
    let seconds = try await time { release = try start() }
    release()
    try await Task.sleep(for: .milliseconds(20))
    return seconds
  }
  try await compare("start to first result, for \(name)", unit: "ms", target: target) {
    try await measure(start)
  } baseline: {
    try await measure(Baseline.emptyContext)
  }
}
