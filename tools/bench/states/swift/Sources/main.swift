import Foundation
import States

// Each argument, such as `record:1000:false:120`, is a change, a number of records, the value of `checksStates` and a
// number of rounds. For each it prints a line with the milliseconds of every round: of the change, and of a whole copy.

func milliseconds(of body: () async throws -> Void) async rethrows -> Double {
  let start = DispatchTime.now().uptimeNanoseconds
  try await body()
  return Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6
}

func measure(change: String, records: Int, checks: Bool, rounds: Int) async throws -> [[Double]] {
  let engine = KoruEngine()
  defer { engine.close() }
  engine.checksStates = checks
  let ledger = try LedgerNative(change: change, records: records, engine: engine)
  let states = ledger.stateFlow.makeAsyncIterator()
  // Each side holds its last copy, as a screen does, and pays for freeing it.
  var (observed, whole) = try await (states.next(), ledger.getState())
  var times: [[Double]] = []
  for revision in 1...rounds {
    try ledger.prepare()
    let ours = try await milliseconds {
      try ledger.publish()
      observed = try await states.next()
    }
    times.append([ours, try await milliseconds { whole = try ledger.getState() }])
    precondition(observed == whole && whole.revision == revision, "A benchmark got a wrong result.")
  }
  return times
}

for words in CommandLine.arguments.dropFirst().map({ $0.components(separatedBy: ":") }) {
  let (records, rounds) = (Int(words[1]) ?? 0, Int(words[3]) ?? 0)
  print(try await measure(change: words[0], records: records, checks: words[2] == "true", rounds: rounds))
}
