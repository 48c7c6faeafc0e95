// The next value of an array, a set or a dictionary.
extension KoruParts {
  /// - Parameters:
  ///   - codec: That of the items.
  ///   - old: The last value.
  ///   - new: The value that has crossed whole, if this is no patch.
  ///   - skipKey: Reads a key that the patch has removed, for an array that stands for a set or a map.
  ///   - change: Reads the change of an item.
  /// - Returns: The next value.
  /// - Throws: If the patch does not fit the last value.
  mutating func array<Element>(
    _ codec: KoruCodec<Element>, _ old: [Element], _ new: [Element], skipKey: (inout KoruReader) throws -> Void,
    change: (inout KoruParts, Element) throws -> Element
  ) throws -> [Element] {
    guard isPatching else {
      var made = new
      try reuse(codec, old[...], in: &made, at: made.indices)
      return made
    }
    var made: [Element] = []
    made.reserveCapacity(old.count + 1)
    // Added items take the place of the old ones between two runs.
    var (gap, added) = (0, 0..<0)
    func closeGap(at end: Int, in parts: inout KoruParts) throws {
      if !added.isEmpty { try parts.reuse(codec, old[gap..<max(gap, end)], in: &made, at: added) }
      added = 0..<0
    }
    for _ in 0..<(try reader.count()) { try skipKey(&reader) }
    for _ in 0..<(try reader.count()) {
      let run = try readRun(among: old.count)
      guard case .added(let count) = run else {
        try closeGap(at: run.places.lowerBound, in: &self)
        note(isSame: made.count == run.places.lowerBound)
        gap = run.places.upperBound
        switch run {
        case .kept(let places): made.append(contentsOf: old[places])
        case .changed(let at): made.append(try change(&self, old[at]))
        default: made.append(contentsOf: result(old[run.places].reversed(), isSame: false))
        }
        continue
      }
      for _ in 0..<count { made.append(try codec.read(&reader)) }
      added = (added.isEmpty ? made.count - count : added.lowerBound)..<made.count
    }
    try closeGap(at: old.count, in: &self)
    return result(made, isSame: made.count == old.count)
  }

  mutating func set<Element: Hashable>(_ codec: KoruCodec<Element>, _ old: Set<Element>, _ new: Set<Element>) throws
    -> Set<Element>
  {
    guard isPatching else {
      note(isSame: old.count == new.count)
      for member in new where isSame {
        guard let at = old.firstIndex(of: member) else { return result(new, isSame: false) }
        _ = try field(codec, old[at], member)
      }
      return new
    }
    var made = old
    for _ in 0..<(try reader.count()) {
      guard made.remove(try codec.read(&reader)) != nil else { throw KoruError.malformed }
      note(isSame: false)
    }
    for _ in 0..<(try reader.count()) {
      guard case .added(let count) = try readRun(among: old.count) else { continue }
      for _ in 0..<count {
        let (isNew, member) = made.insert(try codec.read(&reader))
        if !isNew { try reader.refuse(KoruCodecs.duplicate(member)) }
      }
      note(isSame: false)
    }
    return made
  }

  mutating func dictionary<Key: Hashable, Value>(
    _ keys: KoruCodec<Key>, _ values: KoruCodec<Value>, _ old: [Key: Value], _ new: [Key: Value]
  ) throws -> [Key: Value] {
    isPatching ? try patched(keys, values, old) : try kept(keys, values, old, new)
  }

  private mutating func kept<Key: Hashable, Value>(
    _ keys: KoruCodec<Key>, _ values: KoruCodec<Value>, _ old: [Key: Value], _ new: [Key: Value]
  ) throws -> [Key: Value] {
    var made = new
    note(isSame: old.count == new.count)
    for (key, value) in new {
      guard let at = old.index(forKey: key) else {
        note(isSame: false)
        continue
      }
      if isSame { _ = try field(keys, old.keys[at], key) }
      made.updateValue(try field(values, old.values[at], value), forKey: key)
    }
    return made
  }

  private mutating func patched<Key: Hashable, Value>(
    _ keys: KoruCodec<Key>, _ values: KoruCodec<Value>, _ old: [Key: Value]
  ) throws -> [Key: Value] {
    var made = old
    for _ in 0..<(try reader.count()) {
      guard made.removeValue(forKey: try keys.read(&reader)) != nil else { throw KoruError.malformed }
      note(isSame: false)
    }
    for _ in 0..<(try reader.count()) {
      switch try readRun(among: old.count) {
      case .kept, .reversed: break
      case .changed:
        let key = try keys.read(&reader)
        guard let value = made[key] else { throw KoruError.malformed }
        made.updateValue(try field(values, value, value), forKey: key)
      case .added(let count):
        note(isSame: false)
        for _ in 0..<count {
          let (key, value) = try (keys.read(&reader), values.read(&reader))
          if made.updateValue(value, forKey: key) != nil { try reader.refuse(KoruCodecs.duplicate(key)) }
        }
      }
    }
    return made
  }

  /// Has new items reuse the old ones in their places: counted from the start, and after a difference from the end.
  private mutating func reuse<Element>(
    _ codec: KoruCodec<Element>, _ old: ArraySlice<Element>, in made: inout [Element], at places: Range<Int>
  ) throws {
    note(isSame: old.count == places.count && old.startIndex == places.lowerBound)
    var shift = old.startIndex - places.lowerBound
    var barren = 0
    // In a long stretch of items that share nothing with the old ones, only now and then is one compared.
    for at in places where old.indices.contains(at + shift) && (barren < 32 || at.isMultiple(of: 32)) {
      let before = counts.keptObjects
      let isKept = try aside { made[at] = try $0.keeping(codec, old[at + shift], made[at]) }
      note(isSame: isKept)
      barren = isKept || counts.keptObjects > before ? 0 : barren + 1
      if !isKept { shift = old.endIndex - places.upperBound }
    }
  }

  private mutating func readRun(among size: Int) throws -> Run {
    let tag: RunTag = try reader.tag()
    if tag == .added { return .added(count: try reader.count()) }
    let from = try reader.index(below: size)
    if tag == .changed { return .changed(at: from) }
    if tag == .kept { return .kept(from..<from + (try reader.index(below: size - from + 1))) }
    return .reversed(from + 1 - (try reader.index(below: from + 2))..<from + 1)
  }
}

/// Some neighbouring items of the new collection.
private enum Run {
  case kept(Range<Int>)
  case reversed(Range<Int>)
  case changed(at: Int)
  case added(count: Int)

  /// Where they are in the old collection.
  var places: Range<Int> {
    switch self {
    case .kept(let places), .reversed(let places): places
    case .changed(let at): at..<at + 1
    case .added: 0..<0
    }
  }
}
