import Bench

/// Seconds for each of `count` pieces of work, which `body` does.
func time(_ count: Int = 1, _ body: () async throws -> Void) async rethrows -> Double {
  let start = DispatchTime.now().uptimeNanoseconds
  try await body()
  return Double(DispatchTime.now().uptimeNanoseconds - start) / 1e9 / Double(count)
}

/// Seconds for each of `count` runs of `body`, on a thread that leaves its calls to the engine's.
func timeOnSmallStack(_ count: Int, _ body: @escaping @Sendable () -> Void) async -> Double {
  await time(count) {
    await withCheckedContinuation { finished in
      let thread = Thread {
        for _ in 0..<count { body() }
        finished.resume()
      }
      thread.stackSize = 1 << 20
      thread.start()
    }
  }
}

/// Arguments after the baseline's script pick the rows that mention them, for profiling.
///
/// Prints the medians of alternating runs, as a row for tools/bench/run.mjs. The first round only warms up.
func compare(
  _ row: String, unit: String, target: Double?, ours: () async throws -> Double, baseline: () async throws -> Double
) async throws {
  guard CommandLine.arguments.dropFirst(2).allSatisfy(row.contains) else { return }
  var rounds: [(ours: Double, baseline: Double)] = []
  for _ in 0...21 { rounds.append((try await ours(), try await baseline())) }
  let median = { (times: [Double]) in times.dropFirst().sorted()[10] * (unit == "ms" ? 1e3 : 1e6) }
  let line: Bench.KoruJSON = [
    "row": .string("Swift, \(row)"), "unit": .string(unit), "target": target.map { .number($0) } ?? .null,
    "ours": .number(median(rounds.map(\.ours))), "baseline": .number(median(rounds.map(\.baseline))),
  ]
  print(String(decoding: try JSONEncoder().encode(line), as: UTF8.self))
}

@main
enum Benchmarks {
  static func main() async throws {
    let baseline = Baseline(script: try String(contentsOfFile: CommandLine.arguments[1], encoding: .utf8))
    // Off the main actor, so that neither side pays for a hop to the main thread.
    try await Task.detached {
      let work = try WorkNative()
      try await values(work, baseline)
      try await jobs(work, baseline)
      try await states()
      try await libraries(baseline)
    }.value
  }

  static func values(_ work: WorkNative, _ baseline: Baseline) async throws {
    let (add, orders, bytes) = (baseline.function("add"), baseline.function("orders"), baseline.function("bytes"))
    // No thread of the system's on iOS has the stack to run the script itself, so this is the call that an app makes.
    try await compare("a synchronous call with two numbers, from a small stack as on iOS", unit: "µs", target: 2) {
      await timeOnSmallStack(10_000) { check((try? work.add(a: 1.5, b: 2)) == 3.5) }
    } baseline: {
      await time(50_000) { for _ in 0..<50_000 { check(baseline.bareCall(add, 1.5, 2) == 3.5) } }
    }
    try await compare("the same, from a large stack as on macOS's main thread", unit: "µs", target: nil) {
      try await time(50_000) { for _ in 0..<50_000 { check(try work.add(a: 1.5, b: 2) == 3.5) } }
    } baseline: {
      await time(50_000) { for _ in 0..<50_000 { check(baseline.bareCall(add, 1.5, 2) == 3.5) } }
    }
    try await compare("1,000 realistic records from TypeScript", unit: "ms", target: 0.2) {
      try await time(20) { for _ in 0..<20 { check(try work.orders().last?.id == 999) } }
    } baseline: {
      try await time(20) {
        for _ in 0..<20 { check(try baseline.decode([Baseline.Order].self, from: orders).last?.id == 999) }
      }
    }
    let (ours, theirs) = try (work.orders(), baseline.decode([Baseline.Order].self, from: orders))
    let save = baseline.function("save")
    try await compare("1,000 realistic records to TypeScript", unit: "ms", target: 0.2) {
      try await time(20) { for _ in 0..<20 { check(try work.save(given: ours) == 2023) } }
    } baseline: {
      try await time(20) { for _ in 0..<20 { check(try baseline.encode(theirs, for: save) == 2023) } }
    }
    try await compare("10 MB of bytes", unit: "ms", target: 0.1) {
      try await time { check(try work.bytes(length: 10_000_000).count == 10_000_000) }
    } baseline: {
      try await time { check(try baseline.decode([String: Data].self, from: bytes)["bytes"]?.count == 10_000_000) }
    }
  }

  static func jobs(_ work: WorkNative, _ baseline: Baseline) async throws {
    let (double, open, next) = (baseline.function("double"), baseline.function("open"), baseline.function("next"))
    let count = 5000
    try await compare("an async call", unit: "µs", target: 1) {
      try await time(count) { for _ in 0..<count { check(try await work.double(value: 2) == 4) } }
    } baseline: {
      try await time(count) { for _ in 0..<count { check(try await baseline.promise(double, 2) == 4) } }
    }
    let stream = work.count(limit: Double(count))
    for (name, flow, target) in [("lock-step", stream, 1), ("buffered(256)", stream.buffered(256), 0.2)] {
      try await compare("each item of a stream, \(name)", unit: "µs", target: target) {
        try await time(count) {
          var received = 0
          for try await _ in flow { received += 1 }
          check(received == count)
        }
      } baseline: {
        try await time(count) {
          var received = 0
          _ = baseline.bareCall(open, Double(count))
          while try await baseline.promise(next) != nil { received += 1 }
          check(received == count)
        }
      }
    }
  }

  static func states() async throws {
    let ledger = try LedgerNative()
    let read = {
      try await time(10_000) { for _ in 0..<10_000 { check(try ledger.stateFlow.value.orders.count == 1000) } }
    }
    try await compare("reading a state while the engine spins, against an idle engine", unit: "µs", target: 2) {
      async let spinning: Void = ledger.spin(milliseconds: 100)
      try await Task.sleep(for: .milliseconds(5))
      let seconds = try await read()
      try await spinning
      return seconds
    } baseline: {
      try await read()
    }
  }
}

func check(_ isRight: Bool) {
  precondition(isRight, "A benchmark got a wrong result.")
}
