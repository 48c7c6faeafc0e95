/// Reads the slots of a packed message: a flat JSON array, as `JSON.stringify` writes it, that ends in a zero byte.
struct SlotScanner {
  private static let powersOfTen = (0...15).map { power in (0..<power).reduce(1.0) { product, _ in product * 10 } }

  /// At the bracket or comma before the next slot.
  private var cursor: UnsafePointer<UInt8>

  init(_ text: UnsafePointer<UInt8>) {
    cursor = text
  }

  mutating func bool() throws -> Bool {
    let start = try nextSlot()
    cursor = start
    while cursor.pointee >= UInt8(ascii: "a") { cursor += 1 }
    let isTrue = start.pointee == UInt8(ascii: "t")
    guard cursor - start == (isTrue ? "true" : "false").utf8.count else { throw KoruError.malformed }
    return isTrue
  }

  mutating func double() throws -> Double {
    let start = try nextSlot()
    if start.pointee == UInt8(ascii: "\"") { return try parse(try string()) }
    let isNegative = start.pointee == UInt8(ascii: "-")
    var at = isNegative ? start + 1 : start
    var (mantissa, digits, point): (UInt64, Int, Int?) = (0, 0, nil)
    while true {
      let digit = at.pointee &- UInt8(ascii: "0")
      if digit < 10 {
        mantissa = mantissa &* 10 &+ UInt64(digit)
        digits += 1
      } else if at.pointee == UInt8(ascii: ".") {
        point = digits
      } else {
        break
      }
      at += 1
    }
    // With up to 15 digits, both operands are exact, and so the quotient is correctly rounded.
    if digits > 0, digits <= 15, at.pointee != UInt8(ascii: "e") {
      cursor = at
      let magnitude = point.map { Double(mantissa) / Self.powersOfTen[digits - $0] } ?? Double(mantissa)
      return isNegative ? -magnitude : magnitude
    }
    while at.pointee != UInt8(ascii: ","), at.pointee != UInt8(ascii: "]"), at.pointee != 0 { at += 1 }
    cursor = at
    return try parse(String(decoding: UnsafeBufferPointer(start: start, count: at - start), as: UTF8.self))
  }

  mutating func string() throws -> String {
    let quote = try nextSlot()
    guard quote.pointee == UInt8(ascii: "\"") else { throw KoruError.malformed }
    var (run, end) = Self.plainRun(from: quote + 1)
    var unescaped: [UInt8] = []
    while end.pointee == UInt8(ascii: "\\") {
      unescaped += run
      (run, end) = Self.plainRun(from: try Self.unescape(end + 1, into: &unescaped))
    }
    guard end.pointee != 0 else { throw KoruError.malformed }
    cursor = end + 1
    return unescaped.isEmpty ? String(decoding: run, as: UTF8.self) : String(decoding: unescaped + run, as: UTF8.self)
  }

  private func nextSlot() throws -> UnsafePointer<UInt8> {
    guard cursor.pointee == UInt8(ascii: ",") || cursor.pointee == UInt8(ascii: "[") else { throw KoruError.malformed }
    return cursor + 1
  }

  private func parse(_ text: String) throws -> Double {
    guard let number = Double(text) else { throw KoruError.malformed }
    return number
  }

  private static func plainRun(from start: UnsafePointer<UInt8>) -> (UnsafeBufferPointer<UInt8>, UnsafePointer<UInt8>) {
    var end = start
    while end.pointee != UInt8(ascii: "\""), end.pointee != UInt8(ascii: "\\"), end.pointee != 0 { end += 1 }
    return (UnsafeBufferPointer(start: start, count: end - start), end)
  }

  /// Gives where the text goes on. Only control characters come as `\u`, since strings are well formed.
  private static func unescape(_ at: UnsafePointer<UInt8>, into bytes: inout [UInt8]) throws -> UnsafePointer<UInt8> {
    switch Unicode.Scalar(at.pointee) {
    case "b": bytes.append(8)
    case "t": bytes.append(9)
    case "n": bytes.append(10)
    case "f": bytes.append(12)
    case "r": bytes.append(13)
    case "\"", "\\", "/": bytes.append(at.pointee)
    case "u":
      let digits = String(decoding: (1...4).lazy.map { at[$0] }.prefix { $0 != 0 }.map { $0 } as [UInt8], as: UTF8.self)
      guard digits.utf8.count == 4, let code = UInt32(digits, radix: 16), let scalar = Unicode.Scalar(code) else {
        throw KoruError.malformed
      }
      bytes += scalar.utf8
      return at + 5
    default: throw KoruError.malformed
    }
    return at + 1
  }
}

/// Holds no reference, which makes a list of them cheap to fill and to drop.
enum Slot {
  case number(Double)
  case bool(Bool)
  /// An index into the message's strings.
  case string(Int)
}

/// The slots as a JSON array that ends in a zero byte.
func packedText(of slots: [Slot], strings: [String]) -> [UInt8] {
  var text: [UInt8] = []
  text.reserveCapacity(slots.count * 8)
  for slot in slots {
    text.append(UInt8(ascii: text.isEmpty ? "[" : ","))
    switch slot {
    case .bool(let value): text += (value ? "true" : "false").utf8
    case .number(let value): text += (Int64(exactly: value)?.description ?? value.description).utf8
    case .string(let index):
      var value = strings[index]
      value.withUTF8 { appendQuoted($0, to: &text) }
    }
  }
  text += [UInt8(ascii: "]"), 0]
  return text
}

private func appendQuoted(_ bytes: UnsafeBufferPointer<UInt8>, to text: inout [UInt8]) {
  text.append(UInt8(ascii: "\""))
  var rest = bytes[...]
  while let index = rest.firstIndex(where: { $0 < 0x20 || $0 == UInt8(ascii: "\"") || $0 == UInt8(ascii: "\\") }) {
    text += UnsafeBufferPointer(rebasing: rest[..<index])
    text += "\\u00\(rest[index] < 0x10 ? "0" : "")\(String(rest[index], radix: 16))".utf8
    rest = rest[(index + 1)...]
  }
  text += UnsafeBufferPointer(rebasing: rest)
  text.append(UInt8(ascii: "\""))
}
