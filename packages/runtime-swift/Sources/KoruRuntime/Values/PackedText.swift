/// The slots of a message as a JSON array. Its owner deallocates it.
struct PackedText {
  /// Enough for any number, and for what comes before and after it.
  private static let longestNumber = 32

  private var start = UnsafeMutablePointer<UInt8>(bitPattern: 1).unsafelyUnwrapped
  private var capacity = 0
  private var count = 0

  func deallocate() {
    if capacity > 0 { start.deallocate() }
  }

  /// The text so far, with its closing bracket and a zero byte. There must be a slot.
  func closed() -> UnsafePointer<CChar> {
    (start[count], start[count + 1]) = (UInt8(ascii: "]"), 0)
    return UnsafeRawPointer(start).assumingMemoryBound(to: CChar.self)
  }

  mutating func append(bool: Bool) {
    beginSlot()
    if bool { put("true") } else { put("false") }
  }

  mutating func append(number: Double) {
    if abs(number) < 1e15, let integer = Int(exactly: number) { return append(integer: integer) }
    // Both operands of the quotient are exact, so it is rounded as the engine rounds the text.
    if abs(number) < 1e11, let scaled = Int(exactly: (number * 1e4).rounded()), Double(scaled) / 1e4 == number {
      append(integer: scaled)
      return put("e-4")
    }
    beginSlot()
    var text = number.description
    text.withUTF8 { for byte in $0 { put(byte: byte) } }
  }

  mutating func append(integer: Int) {
    beginSlot()
    if integer < 0 { put("-") }
    var (rest, digits) = (integer.magnitude, 1)
    while rest >= 10 { (rest, digits) = (rest / 10, digits &+ 1) }
    count &+= digits
    var at = start + count
    rest = integer.magnitude
    repeat {
      at -= 1
      at.pointee = UInt8(ascii: "0") &+ UInt8(truncatingIfNeeded: rest % 10)
      rest /= 10
    } while rest > 0
  }

  mutating func append(string: String) {
    var string = string
    string.withUTF8 { bytes in
      beginSlot(bytes.count)
      put("\"")
      var (from, to) = (0, start + count)
      while from < bytes.count {
        let byte = bytes[from]
        from &+= 1
        if byte >= 0x20, byte != UInt8(ascii: "\""), byte != UInt8(ascii: "\\") {
          to.pointee = byte
          to += 1
        } else {
          count = to - start
          put(escaping: byte, before: bytes.count - from)
          to = start + count
        }
      }
      count = to - start
      put("\"")
    }
  }

  private mutating func put(escaping byte: UInt8, before rest: Int) {
    reserve(rest)
    put("\\")
    guard byte < 0x20 else { return put(byte: byte) }
    if byte < 0x10 { put("u000") } else { put("u001") }
    put(byte: ("0123456789abcdef" as StaticString).utf8Start[Int(byte & 15)])
  }

  @inline(__always)
  private mutating func beginSlot(_ bytes: Int = 0) {
    reserve(bytes)
    put(byte: UInt8(ascii: count == 0 ? "[" : ","))
  }

  @inline(__always)
  private mutating func reserve(_ bytes: Int) {
    if count &+ bytes &+ Self.longestNumber > capacity { grow(by: bytes + Self.longestNumber) }
  }

  private mutating func grow(by bytes: Int) {
    let room = count + max(bytes, count, 256)
    let larger = UnsafeMutablePointer<UInt8>.allocate(capacity: room)
    larger.initialize(from: start, count: count)
    deallocate()
    (start, capacity) = (larger, room)
  }

  @inline(__always)
  private mutating func put(_ text: StaticString) {
    (start + count).update(from: text.utf8Start, count: text.utf8CodeUnitCount)
    count &+= text.utf8CodeUnitCount
  }

  @inline(__always)
  private mutating func put(byte: UInt8) {
    start[count] = byte
    count &+= 1
  }
}
