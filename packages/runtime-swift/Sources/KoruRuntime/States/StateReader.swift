/// Reads the values of one state, each on the basis of the last good one. Used only with the engine's turn.
final class StateReader<Value>: @unchecked Sendable {
  private let codec: KoruCodec<Value>
  private var last: Value?

  init(_ codec: KoruCodec<Value>) {
    self.codec = codec
  }

  /// Reads a whole value. Throws if Swift cannot hold it.
  func readValue(_ reader: inout KoruReader) throws -> Value {
    let value = try reader.read(codec, at: "result")
    guard let old = last else { return keep(value) }
    var parts = KoruParts(reader, isPatching: false)
    // Only a stack that is nearly full can stop the comparison, and the value is as good without it.
    return keep((try? parts.field(codec, old, value)) ?? value)
  }

  /// Reads a patch. If this throws, the bridge must send the whole value, whose error has the path.
  func readPatch(_ reader: KoruReader) throws -> Value {
    guard let old = last else { throw KoruError.malformed }
    var parts = KoruParts(reader, isPatching: true)
    parts.reader.isInPatch = true
    let value = try parts.field(codec, old, old)
    try parts.reader.throwRefusal()
    return keep(value)
  }

  private func keep(_ value: Value) -> Value {
    // The end of the old value may run code of the app's, which may lead here again.
    withExtendedLifetime(last) { last = .some(value) }
    return value
  }
}
