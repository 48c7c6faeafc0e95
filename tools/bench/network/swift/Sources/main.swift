import Foundation
import Traffic

// Prints its process id, and then the result of each line of work that it reads.

func say(_ line: String) throws {
  try FileHandle.standardOutput.write(contentsOf: Data("\(line)\n".utf8))
}

// The same driver is built with the last release, in which a call gives a wrapper, and with edition 2.
func result(of call: SuspendWrapper<String>) async throws -> String { try await call.value }
func result(of call: String) -> String { call }

try say("\(ProcessInfo.processInfo.processIdentifier)")
while let line = readLine() { try await say(result(of: work(line: line))) }
