extension KoruCodecs {
  /// An `Error` as data.
  package static let error = KoruCodec(read: { try $0.errorAndOrigin().error.koruError }, write: { try $0.error($1) })

  /// An instance of an error class that has a type of its own, as data.
  package static func typedError<Failure: KoruFailure>() -> KoruCodec<Failure> {
    KoruCodec { reader in
      let error = try reader.errorAndOrigin().error
      // The bridge has checked the class, but a subclass that changes a field's type has no base here.
      if let failure = error as? Failure { return failure }
      throw Mismatch(problem: "expected \(Failure.self), got \(error.name)")
    } write: { writer, failure in
      try writer.error(failure)
    }
  }
}

extension KoruReader {
  /// What was thrown. If it began as a Swift error, that error itself.
  mutating func thrown() throws -> any Error {
    let (error, origin) = try errorAndOrigin()
    return session.hostValues[origin] as? any Error ?? throwable(error)
  }

  fileprivate mutating func errorAndOrigin() throws -> (error: any KoruFailure, origin: Int) {
    let (origin, name, message, stack) = try (int(), string(), string(), string())
    let code = try bool() ? string() : nil
    let cause = try bool() ? read(KoruCodecs.error, at: "cause") : nil
    var plain = KoruError(name: name, message: message, code: code, cause: cause, stack: stack)
    plain.original = session.hostValues[origin] as? any Error
    let type = try int()
    return (type < 0 ? plain : try session.module.readError(type, plain, &self), origin)
  }
}

extension KoruWriter {
  /// A `KoruFailure` crosses as a copy. Any other also keeps its identity, in case TypeScript lets it through.
  mutating func error(_ thrown: any Error) throws {
    let error = KoruError.describing(thrown)
    if thrown is any KoruFailure { index(0) } else { hostHandle(for: thrown, identity: nil) }
    for text in [error.name, error.message, error.stack] { try string(text) }
    bool(error.code != nil)
    if let code = error.code { try string(code) }
    bool(error.cause != nil)
    if let cause = error.cause { try self.error(cause.original ?? cause) }
    try session.module.writeError(error.typed ?? thrown, &self)
  }
}
