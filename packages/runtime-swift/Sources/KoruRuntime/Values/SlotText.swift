import Foundation

/// Reads the slots of a packed message: a flat JSON array, as `JSON.stringify` writes it, that ends in a zero byte.
struct SlotScanner {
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
    // The scale is 0 before the point.
    var (mantissa, digits, scale): (UInt64, Int, UInt64) = (0, 0, 0)
    while true {
      let digit = at.pointee &- UInt8(ascii: "0")
      if digit < 10 {
        (mantissa, digits, scale) = (mantissa &* 10 &+ UInt64(digit), digits &+ 1, scale &* 10)
      } else if at.pointee == UInt8(ascii: ".") {
        scale = 1
      } else {
        break
      }
      at += 1
    }
    // With up to 15 digits, both operands are exact, and so the quotient is correctly rounded.
    if digits > 0, digits <= 15, at.pointee != UInt8(ascii: "e") {
      cursor = at
      let magnitude = scale > 0 ? Double(mantissa) / Double(scale) : Double(mantissa)
      return isNegative ? -magnitude : magnitude
    }
    while at.pointee != UInt8(ascii: ","), at.pointee != UInt8(ascii: "]"), at.pointee != 0 { at += 1 }
    cursor = at
    return try parse(String(decoding: UnsafeBufferPointer(start: start, count: at - start), as: UTF8.self))
  }

  mutating func string() throws -> String {
    let quote = try nextSlot()
    guard quote.pointee == UInt8(ascii: "\"") else { throw KoruError.malformed }
    let start = quote + 1
    var end = start + Self.plainLength(start)
    let hasEscapes = end.pointee == UInt8(ascii: "\\")
    while end.pointee == UInt8(ascii: "\\"), end[1] != 0 { end += 2 + Self.plainLength(end + 2) }
    guard end.pointee == UInt8(ascii: "\"") else { throw KoruError.malformed }
    cursor = end + 1
    guard hasEscapes else {
      return String(decoding: UnsafeBufferPointer(start: start, count: end - start), as: UTF8.self)
    }
    return try String(unsafeUninitializedCapacity: end - start) { [end] bytes in
      var (at, count) = (start, 0)
      while at < end {
        let length = Self.plainLength(at)
        (bytes.baseAddress.unsafelyUnwrapped + count).initialize(from: at, count: length)
        (at, count) = (at + length + 1, count + length)
        if at > end { break }
        bytes[count] = try Self.unescape(&at)
        count += 1
      }
      return count
    }
  }

  /// How far it is to the next quote or backslash, or to the end of the text.
  @inline(__always)
  private static func plainLength(_ text: UnsafePointer<UInt8>) -> Int {
    let stops = UnsafeRawPointer(("\"\\" as StaticString).utf8Start).assumingMemoryBound(to: CChar.self)
    return Int(strcspn(UnsafeRawPointer(text).assumingMemoryBound(to: CChar.self), stops))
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
