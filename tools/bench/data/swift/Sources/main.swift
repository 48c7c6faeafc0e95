import Foundation
import Records

// Reads lines such as `sqlite writeItems 1000 200`, which name a storage and then the module's work. For each it prints
// the count that the work has reached, and its milliseconds. Its argument is a folder for the data.

let folder = URL(fileURLWithPath: CommandLine.arguments[1])
var engines: [String: KoruEngine] = [:]

/// Each storage, at each size, has an engine and a folder of its own.
@MainActor func engine(storage: Substring, records: Substring) throws -> KoruEngine {
  let name = "\(storage)-\(records)"
  if let engine = engines[name] { return engine }
  let (engine, items) = (KoruEngine(), folder.appendingPathComponent("\(name)/items"))
  engine.dataDirectory = folder.appendingPathComponent(name)
  engine.storage = storage == "file" ? KoruFileStorage(url: items) : KoruSQLiteStorage(url: items)
  try engine.load()
  engines[name] = engine
  return engine
}

while let words = readLine()?.split(separator: " ") {
  let engine = try engine(storage: words[0], records: words[2])
  let start = DispatchTime.now().uptimeNanoseconds
  let count =
    words[1] == "insertNatively"
    ? "\(insertNatively(Int(words[3]) ?? 0, into: folder.appendingPathComponent("native.db").path))"
    : try await work(line: words.dropFirst().joined(separator: " "), engine: engine)
  let milliseconds = Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6
  try FileHandle.standardOutput.write(contentsOf: Data("\(count) \(milliseconds)\n".utf8))
}
