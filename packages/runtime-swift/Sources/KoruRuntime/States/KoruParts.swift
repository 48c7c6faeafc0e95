/// Makes the next value of a state, which shares the storage of all that has not changed with the last one.
///
/// A codec names the parts of its type in `revise`. Each then comes from a patch, whose form docs/bridge.md describes.
/// Or it comes from a value that has crossed whole, and gives way to the old part if that is exactly the same.
package struct KoruParts {
  var reader: KoruReader
  /// A patch has no new value, so codecs get the old one twice.
  private(set) var isPatching: Bool
  /// Whether the value that is being made has had only old parts so far.
  private(set) var isSame = true
  /// How many values have been compared, and how many of those were kept and have parts of their own.
  var counts = (compared: 0, keptObjects: 0)
  private var nesting = Nesting()

  init(_ reader: KoruReader, isPatching: Bool) {
    self.reader = reader
    self.isPatching = isPatching
  }

  /// The next value of a field.
  package mutating func field<Value>(_ codec: KoruCodec<Value>, _ old: Value, _ new: Value) throws -> Value {
    guard isPatching else { return try revised(codec, old, new) }
    switch try reader.tag() as PartTag {
    case .same: return old
    case .whole: return try keeping(codec, old, codec.read(&reader))
    case .patched: return try revised(codec, old, old)
    }
  }

  /// Ends the work on a value that has no fields. `==` would not do, since it ignores nulls and the form of a text.
  package mutating func result<Value>(_ made: Value, isSame isSameAsOld: Bool) -> Value {
    note(isSame: isSameAsOld)
    return made
  }

  mutating func note(isSame isSameAsOld: Bool) {
    if !isSameAsOld { isSame = false }
  }

  /// Compares a value that has crossed whole, even in the middle of a patch.
  mutating func keeping<Value>(_ codec: KoruCodec<Value>, _ old: Value, _ new: Value) throws -> Value {
    let wasPatching = isPatching
    isPatching = false
    defer { isPatching = wasPatching }
    return try revised(codec, old, new)
  }

  /// Runs a comparison that says nothing about the value that is being made, and gives its outcome.
  mutating func aside(_ compare: (inout KoruParts) throws -> Void) rethrows -> Bool {
    let outer = isSame
    isSame = true
    defer { isSame = outer }
    try compare(&self)
    return isSame
  }

  private mutating func revised<Value>(_ codec: KoruCodec<Value>, _ old: Value, _ new: Value) throws -> Value {
    let outer = isSame
    isSame = true
    try nesting.enter()
    defer {
      nesting.leave()
      isSame = isSame && outer
    }
    counts.compared += 1
    let before = counts.compared
    let made = try codec.revise(&self, old, new)
    if isSame, counts.compared > before { counts.keptObjects += 1 }
    return isSame ? old : made
  }
}
