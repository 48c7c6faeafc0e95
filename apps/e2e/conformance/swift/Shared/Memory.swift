import XCTest

/// In MiB. Nil where there is no /proc.
public func residentMemory() -> Double? {
  guard let file = FileHandle(forReadingAtPath: "/proc/self/statm") else { return nil }
  let fields = String(decoding: file.availableData, as: UTF8.self).split(separator: " ")
  return Double(fields[1]).map { $0 * Double(getpagesize()) / 1_048_576 }
}

/// The collector makes memory rise and fall, so the peaks of the run's second fifth and last fifth are compared.
public func checkGrowth(_ title: String, _ samples: [Double]) {
  let fifth = samples.count / 5
  guard let warm = samples[fifth..<2 * fifth].max(), let last = samples.suffix(fifth).max() else { return }
  print("Swift, \(title): \(Int(warm)) MiB after the warm-up, \(Int(last)) MiB at the end")
  XCTAssertLessThan(last, warm * 1.1)
}

/// Whether two arrays are one in memory, so that comparing them takes no time.
public func sharesStorage<Item>(_ first: [Item], _ second: [Item]) -> Bool {
  first.withUnsafeBufferPointer { a in second.withUnsafeBufferPointer { a.baseAddress == $0.baseAddress } }
}
