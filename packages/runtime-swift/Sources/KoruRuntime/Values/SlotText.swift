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
    var (start, end) = (quote + 1, quote + 1)
    var hasEscapes = false
    while end.pointee != UInt8(ascii: "\"") {
      if end.pointee == UInt8(ascii: "\\") { (hasEscapes, end) = (true, end + 1) }
      guard end.pointee != 0 else { throw KoruError.malformed }
      end += 1
    }
    cursor = end + 1
    guard hasEscapes else {
      return String(decoding: UnsafeBufferPointer(start: start, count: end - start), as: UTF8.self)
    }
    return try String(unsafeUninitializedCapacity: end - start) { bytes in
      var count = 0
      while start < end {
        let byte = start.pointee
        start += 1
        bytes[count] = byte == UInt8(ascii: "\\") ? try Self.unescape(&start) : byte
        count += 1
      }
      return count
    }
  }

  private func nextSlot() throws -> UnsafePointer<UInt8> {
    guard cursor.pointee == UInt8(ascii: ",") || cursor.pointee == UInt8(ascii: "[") else { throw KoruError.malformed }
    return cursor + 1
  }

  private func parse(_ text: String) throws -> Double {
    guard let number = Double(text) else { throw KoruError.malformed }
    return number
  }

  /// Only control characters come as `\u`, since strings are well formed.
  private static func unescape(_ at: inout UnsafePointer<UInt8>) throws -> UInt8 {
    defer { at += 1 }
    switch Unicode.Scalar(at.pointee) {
    case "b": return 8
    case "t": return 9
    case "n": return 10
    case "f": return 12
    case "r": return 13
    case "\"", "\\", "/": return at.pointee
    case "u":
      var code = 0
      for _ in 0..<4 {
        at += 1
        guard let digit = Character(Unicode.Scalar(at.pointee)).hexDigitValue else { throw KoruError.malformed }
        code = code * 16 + digit
      }
      guard code < 0x80 else { throw KoruError.malformed }
      return UInt8(code)
    default: throw KoruError.malformed
    }
  }
}
