import Foundation

// The most common fields. Generated code calls these in place of `field`, which it could not have specialised.
extension KoruParts {
  package mutating func bool(_ old: Bool, _ new: Bool) throws -> Bool {
    try plain(old, new, read: { try $0.bool() }, areSame: ==)
  }

  package mutating func double(_ old: Double, _ new: Double) throws -> Double {
    try plain(old, new, read: { try $0.double() }, areSame: Double.areSame)
  }

  package mutating func int(_ old: Int, _ new: Int) throws -> Int {
    try plain(old, new, read: { try $0.int() }, areSame: ==)
  }

  package mutating func string(_ old: String, _ new: String) throws -> String {
    try plain(old, new, read: { try $0.string() }, areSame: String.areSame)
  }

  package mutating func date(_ old: Date, _ new: Date) throws -> Date {
    try plain(old, new, read: { try $0.date() }, areSame: ==)
  }

  package mutating func optionalBool(_ old: Bool?, _ new: Bool?) throws -> Bool? {
    try plain(old, new, read: { try $0.optionalBool() }, areSame: ==)
  }

  package mutating func optionalDouble(_ old: Double?, _ new: Double?) throws -> Double? {
    try plain(old, new, read: { try $0.optionalDouble() }, areSame: { $0?.bitPattern == $1?.bitPattern })
  }

  package mutating func optionalInt(_ old: Int?, _ new: Int?) throws -> Int? {
    try plain(old, new, read: { try $0.optionalInt() }, areSame: ==)
  }

  package mutating func optionalString(_ old: String?, _ new: String?) throws -> String? {
    try plain(old, new) {
      try $0.optionalString()
    } areSame: { old, new in
      if let old, let new { String.areSame(old, new) } else { old == nil && new == nil }
    }
  }

  package mutating func optionalDate(_ old: Date?, _ new: Date?) throws -> Date? {
    try plain(old, new, read: { try $0.optionalDate() }, areSame: ==)
  }

  package mutating func strings(_ old: [String], _ new: [String]) throws -> [String] {
    if isPatching { return try field(KoruCodecs.array(KoruCodecs.string), old, new) }
    counts.compared += 1
    guard old.elementsEqual(new, by: String.areSame) else { return result(new, isSame: false) }
    if !old.isEmpty { counts.keptObjects += 1 }
    return old
  }

  @inline(__always)
  private mutating func plain<Value>(
    _ old: Value, _ new: Value, read: (inout KoruReader) throws -> Value, areSame: (Value, Value) -> Bool
  ) throws -> Value {
    if isPatching, try reader.tag() == PartTag.same { return old }
    let next = isPatching ? try read(&reader) : new
    counts.compared += 1
    if areSame(old, next) { return old }
    note(isSame: false)
    return next
  }
}

extension Double {
  @Sendable static func areSame(_ a: Double, _ b: Double) -> Bool {
    a.bitPattern == b.bitPattern
  }
}

extension String {
  /// Unlike `==`, it tells an accented letter from a letter and an accent.
  @Sendable static func areSame(_ a: String, _ b: String) -> Bool {
    var (a, b) = (a, b)
    return a.withUTF8 { a in b.withUTF8 { b in UnsafeRawBufferPointer(a).hasBytes(of: UnsafeRawBufferPointer(b)) } }
  }
}

extension UnsafeRawBufferPointer {
  func hasBytes(of other: UnsafeRawBufferPointer) -> Bool {
    guard let baseAddress, let others = other.baseAddress, count == other.count else { return count == other.count }
    return memcmp(baseAddress, others, count) == 0
  }
}
