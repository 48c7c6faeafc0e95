import Foundation
import SampleShared

// One launch of an app. With no arguments it has no updates; otherwise they are a URL, a public key and a directory, and
// then `check` for a check in place of a start. A start prints its milliseconds and the code that it ran.
let arguments = Array(CommandLine.arguments.dropFirst())
let url = arguments.first.flatMap { URL(string: $0) }
let start = DispatchTime.now().uptimeNanoseconds
let updates = try url.map {
  try KoruUpdates(url: $0, publicKeys: [arguments[1]], directory: URL(fileURLWithPath: arguments[2], isDirectory: true))
}
if let updates, arguments.count > 3 {
  print(try await updates.check())
} else {
  let engine = KoruEngine()
  engine.updates = updates
  guard try CounterNative(engine: engine).increment() == 1 else { fatalError("A benchmark got a wrong result.") }
  let milliseconds = Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6
  print(milliseconds, engine.runningCode?.description ?? "")
}
