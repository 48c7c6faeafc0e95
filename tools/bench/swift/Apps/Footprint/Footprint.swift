import Foundation

/// Prints the process's KiB of memory at rest, and the milliseconds that `start` took, for tools/bench/footprint.mjs.
public func printFootprint(of start: () throws -> Bool) throws {
  let before = DispatchTime.now().uptimeNanoseconds
  let isRight = try start()
  let milliseconds = Double(DispatchTime.now().uptimeNanoseconds - before) / 1e6
  precondition(isRight, "A benchmark got a wrong result.")
  Thread.sleep(forTimeInterval: 0.3)
  let status = FileHandle(forReadingAtPath: "/proc/self/status")?.availableData ?? Data()
  let words = String(decoding: status, as: UTF8.self).split(whereSeparator: \.isWhitespace)
  print(words.drop { $0 != "VmRSS:" }.dropFirst().first ?? "", milliseconds)
}
