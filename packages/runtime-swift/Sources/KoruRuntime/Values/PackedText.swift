/// Holds no reference, which makes a list of them cheap to fill and to drop.
enum Slot {
  case number(Double)
  case bool(Bool)
  /// An index into the message's strings.
  case string(Int)
}

/// The slots of a message as a JSON array that ends in a zero byte.
struct PackedText {
  /// Enough for any number and what follows it.
  private static let longestNumber = 32

  private var start: UnsafeMutablePointer<UInt8>
  private var capacity: Int
  private var count = 0

  static func with<Result>(_ message: KoruWriter, _ body: (UnsafePointer<CChar>) -> Result) -> Result {
    let capacity = message.slots.count * 8 + message.textBytes + longestNumber
    var text = PackedText(start: .allocate(capacity: capacity), capacity: capacity)
    defer { text.start.deallocate() }
    for slot in message.slots {
      text.reserve(longestNumber)
      text.append(text.count == 0 ? "[" : ",")
      switch slot {
      case .bool(let value): text.append(value ? "true" : "false")
      case .number(let value): text.append(number: value)
      case .string(let index):
        var value = message.strings[index]
        value.withUTF8 { text.append(quoting: $0) }
      }
    }
    text.append("]\0")
    return text.start.withMemoryRebound(to: CChar.self, capacity: text.count) { body($0) }
  }

  private mutating func reserve(_ more: Int) {
    guard count + more > capacity else { return }
    capacity = count + max(more, count / 2)
    let larger = UnsafeMutablePointer<UInt8>.allocate(capacity: capacity)
    larger.initialize(from: start, count: count)
    start.deallocate()
    start = larger
  }

  @inline(__always)
  private mutating func append(_ text: StaticString) {
    for index in 0..<text.utf8CodeUnitCount { append(byte: text.utf8Start[index]) }
  }

  @inline(__always)
  private mutating func append(byte: UInt8) {
    start[count] = byte
    count &+= 1
  }

  private mutating func append(number: Double) {
    if abs(number) < 1e15, number == Double(Int64(number)) { return append(integer: Int64(number)) }
    // Both operands of the quotient are exact, so it is rounded as the engine rounds the text.
    if abs(number) < 1e11, case let scaled = (number * 1e4).rounded(), scaled / 1e4 == number {
      append(integer: Int64(scaled))
      return append("e-4")
    }
    for byte in number.description.utf8 { append(byte: byte) }
  }

  private mutating func append(integer: Int64) {
    if integer < 0 { append("-") }
    var (rest, first) = (integer.magnitude, count)
    repeat {
      append(byte: UInt8(ascii: "0") &+ UInt8(truncatingIfNeeded: rest % 10))
      rest /= 10
    } while rest > 0
    var last = count - 1
    while first < last {
      (start[first], start[last]) = (start[last], start[first])
      (first, last) = (first + 1, last - 1)
    }
  }

  private mutating func append(quoting bytes: UnsafeBufferPointer<UInt8>) {
    reserve(bytes.count + Self.longestNumber)
    append("\"")
    for (index, byte) in bytes.enumerated() {
      if byte < 0x20 || byte == UInt8(ascii: "\"") || byte == UInt8(ascii: "\\") {
        reserve(bytes.count - index + Self.longestNumber)
        append("\\")
        if byte < 0x20 {
          append(byte < 0x10 ? "u000" : "u001")
          append(byte: ("0123456789abcdef" as StaticString).utf8Start[Int(byte & 15)])
          continue
        }
      }
      append(byte: byte)
    }
    append("\"")
  }
}
