// The driver's commands for updates. Updates.kt is its twin.

import Foundation
import Live

/// The argument of `updates` is the URL, the directory, the timeout in milliseconds and the keys' files, between tabs.
func performForUpdates(_ command: String, _ argument: String) async throws -> String {
  switch command {
  case "updates":
    let words = argument.split(separator: "\t").map(String.init)
    let keys = try words.dropFirst(3).map { try String(contentsOfFile: $0, encoding: .utf8) }
    KoruEngine.shared.updates = try KoruUpdates(
      url: URL(string: words[0])!, publicKeys: keys, directory: URL(fileURLWithPath: words[1]),
      timeout: Double(words[2])! / 1000)
    return "ok"
  case "check": return try await KoruEngine.shared.updates!.check().description
  case "running": return KoruEngine.shared.runningCode?.description ?? "null"
  default: return "no such command"
  }
}
