import Foundation

// The most common fields. Generated code calls these in place of a codec, which it could not have specialised.

extension KoruReader {
  package mutating func date() throws -> Date {
    Date(timeIntervalSince1970: try double() / 1000)
  }

  package mutating func optionalBool() throws -> Bool? {
    try bool() ? bool() : nil
  }

  package mutating func optionalDouble() throws -> Double? {
    try bool() ? double() : nil
  }

  package mutating func optionalInt() throws -> Int? {
    try bool() ? int() : nil
  }

  package mutating func optionalString() throws -> String? {
    try bool() ? string() : nil
  }

  package mutating func optionalDate() throws -> Date? {
    try bool() ? date() : nil
  }

  package mutating func strings() throws -> [String] {
    var items: [String] = []
    try readItems(reserve: { items.reserveCapacity($0) }, item: { items.append(try $0.string()) })
    return items
  }
}

extension KoruWriter {
  mutating func int(_ value: Int) throws {
    guard UInt64(value.magnitude) <= Limit.safeInteger else {
      throw Mismatch(problem: "expected a safe integer, got \(value)")
    }
    index(value)
  }

  mutating func date(_ value: Date) throws {
    guard let time = value.epochMilliseconds else {
      throw Mismatch(problem: "expected a date that JavaScript can hold")
    }
    double(time)
  }

  package mutating func bool(_ value: Bool, at name: StaticString) throws {
    try field(name) { $0.bool(value) }
  }

  package mutating func double(_ value: Double, at name: StaticString) throws {
    try field(name) { $0.double(value) }
  }

  package mutating func int(_ value: Int, at name: StaticString) throws {
    try field(name) { try $0.int(value) }
  }

  package mutating func string(_ value: String, at name: StaticString) throws {
    try field(name) { try $0.string(value) }
  }

  package mutating func date(_ value: Date, at name: StaticString) throws {
    try field(name) { try $0.date(value) }
  }

  package mutating func optionalBool(_ value: Bool?, at name: StaticString) throws {
    bool(value != nil)
    if let value { try bool(value, at: name) }
  }

  package mutating func optionalDouble(_ value: Double?, at name: StaticString) throws {
    bool(value != nil)
    if let value { try double(value, at: name) }
  }

  package mutating func optionalInt(_ value: Int?, at name: StaticString) throws {
    bool(value != nil)
    if let value { try int(value, at: name) }
  }

  package mutating func optionalString(_ value: String?, at name: StaticString) throws {
    bool(value != nil)
    if let value { try string(value, at: name) }
  }

  package mutating func optionalDate(_ value: Date?, at name: StaticString) throws {
    bool(value != nil)
    if let value { try date(value, at: name) }
  }

  package mutating func strings(_ items: [String], at name: StaticString) throws {
    try field(name) { try $0.writeItems(items) { try $0.string($1) } }
  }

  @inline(__always)
  private mutating func field(_ name: StaticString, write: (inout KoruWriter) throws -> Void) throws {
    do { try nested(write) } catch { throw Mismatch.within(error, name.description) }
  }
}
