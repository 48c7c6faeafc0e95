// Prints each value of a state. Its argument, if it has one, is the URL of the dev server.

import Foundation
import Live

KoruEngine.shared.devServer = CommandLine.arguments.dropFirst().first.flatMap { URL(string: $0) }
let counter = try CounterNative()
for try await count in counter.count {
  FileHandle.standardOutput.write(Data("count \(count)\n".utf8))
}
