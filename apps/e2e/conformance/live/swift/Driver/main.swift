// An app that a test steers. live/app.ts says what its lines mean, and Driver.kt is its twin.

import Foundation
import Live

/// Writes one line at once, from any thread.
@Sendable func say(_ line: String) {
  FileHandle.standardOutput.write(Data((line.replacingOccurrences(of: "\n", with: " ") + "\n").utf8))
}

@Sendable func describe(_ error: any Error) -> String {
  guard let error = error as? KoruError else { return "none \(error)" }
  return "\(error.code ?? "none") \(error.message)"
}

/// Tells of how some work ends, without waiting for it.
func follow(_ name: String, _ work: @escaping @Sendable () async throws -> Void) -> String {
  Task.detached {
    do {
      try await work()
      say("* \(name) ended")
    } catch {
      say("* \(name) failed \(describe(error))")
    }
  }
  return "ok"
}

let engine = KoruEngine.shared
engine.onLog = { level, text in say("* log \(level.rawValue) \(text)") }
engine.onUncaughtError = { say("* uncaught \(describe($0))") }

var (counter, fork): (CounterNative?, CounterNative?)

@MainActor func perform(_ command: String, _ argument: String) async throws -> String? {
  switch command {
  case "server": engine.devServer = URL(string: argument)
  case "socket": engine.environment = ["SOCKET": argument]
  case "stall": engine.stallTimeout = Double(argument)! / 1000
  case "restart": engine.restart()
  case "version": return try ToolsNative().version()
  case "spin": return follow("spin") { try await onThread { try ToolsNative().spin() } }
  case "make":
    let made = try CounterNative(name: argument) { "the app has \($0)" }
    counter = made
    _ = follow("count") { for try await count in made.count { say("* count \(count)") } }
    _ = follow("added") { for try await text in made.added { say("* added \(text)") } }
  case "greet": return try counter!.greet()
  case "add": return try counter!.add()
  case "count": return try "\(counter!.count.value)"
  case "visit": return try await counter!.visit()
  case "complain": try counter!.complain()
  case "never": return follow("never") { [counter] in _ = try await counter!.never() }
  case "fork": fork = try counter!.fork()
  case "greet-fork": return try fork!.greet()
  case "write": try NotesNative.shared.write(text: argument)
  case "notes":
    return follow("notes") {
      for try await state in try NotesNative.shared.stateFlow { say("* notes \(state.texts.joined(separator: "+"))") }
    }
  case "statistics":
    let statistics = try engine.statistics()
    return "\(statistics.jobs) jobs, \(statistics.timers) timers"
  default: return try await performForUpdates(command, argument)
  }
  return nil
}

/// Blocking work must not take one of the few threads that run tasks.
func onThread<Value: Sendable>(_ work: @escaping @Sendable () throws -> Value) async throws -> Value {
  try await withCheckedThrowingContinuation { continuation in
    Thread.detachNewThread { continuation.resume(with: Result(catching: work)) }
  }
}

while let line = try await onThread({ readLine() }) {
  let words = line.split(separator: " ", maxSplits: 1).map(String.init)
  do {
    say("= \(try await perform(words[0], words.dropFirst().joined()) ?? "ok")")
  } catch {
    say("= failed \(describe(error))")
  }
}
