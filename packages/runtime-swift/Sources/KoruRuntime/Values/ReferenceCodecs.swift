/// The base of every generated wrapper class. It keeps one TypeScript object alive, and that object's engine.
open class KoruObject: Hashable, @unchecked Sendable {
  package let koruTarget: KoruTarget

  package init(koruTarget: KoruTarget) {
    self.koruTarget = koruTarget
    koruTarget.handle?.wrappers.withLock { $0 = $0.filter { $0.value != nil } + [Weak(value: self)] }
  }

  /// The engine in which the object lives.
  public var koruEngine: KoruEngine { koruTarget.engine }

  /// Whether both wrap the same TypeScript object.
  public static func == (a: KoruObject, b: KoruObject) -> Bool {
    a.koruTarget.handle === b.koruTarget.handle
  }

  public func hash(into hasher: inout Hasher) {
    hasher.combine(koruTarget.handle?.id)
  }
}

/// A Swift closure that TypeScript holds.
struct HostFunction: Sendable {
  let closure: any Sendable
  /// Kept alive, since its address is the closure's identity.
  let holder: (any AnyObject & Sendable)?
  let answer: @Sendable (inout KoruReader) throws -> KoruAnswer
}

extension KoruCodecs {
  /// What has a wrapper. If Swift knows it by a protocol, any value that conforms can cross.
  package static func object<Value: Sendable>(_ wrapper: Int, isProtocol: Bool) -> KoruCodec<Value> {
    KoruCodec { reader in
      let (id, ownWrapper) = try (reader.int(), reader.int())
      let session = reader.session
      if id < 0, let value = session.hostValues[id] as? Value { return value }
      guard id > 0 else { throw KoruError.malformed }
      let target = try session.adopt(id)
      let known = target.handle?.wrappers.withLock { $0.compactMap(\.value) } ?? []
      for case let value as Value in known { return value }
      for number in [ownWrapper, wrapper] {
        if let object = session.module.makeWrapper(number, target), let value = object as? Value { return value }
      }
      throw KoruError.malformed
    } write: { writer, value in
      if let target = (value as? KoruObject)?.koruTarget, let handle = target.handle {
        if target.session === writer.session { return writer.index(handle.id) }
        // A restart lies between the two sessions, so one of them is closed.
        if target.session.settings === writer.session.settings { throw KoruError.closed }
      }
      guard isProtocol else { throw Mismatch(problem: "expected an object of this engine, got one of another") }
      let isObject = type(of: value as Any) is AnyClass
      writer.hostHandle(for: value, identity: isObject ? ObjectIdentifier(value as AnyObject) : nil)
    } revise: { parts, old, new in
      parts.result(new, isSame: type(of: new as Any) is AnyClass && old as AnyObject === new as AnyObject)
    }
  }

  /// - Parameters:
  ///   - calling: Makes the closure that calls a TypeScript function.
  ///   - answering: Calls a Swift closure with the arguments that TypeScript sent.
  /// - Returns: The codec of one function type.
  package static func function<Closure: Sendable>(
    calling: @escaping @Sendable (KoruTarget) -> Closure,
    answering: @escaping @Sendable (Closure, inout KoruReader) throws -> KoruAnswer
  ) -> KoruCodec<Closure> {
    KoruCodec { reader in
      let id = try reader.int()
      if id > 0 { return calling(try reader.session.adopt(id)) }
      guard let closure = (reader.session.hostValues[id] as? HostFunction)?.closure as? Closure else {
        throw KoruError.malformed
      }
      return closure
    } write: { writer, closure in
      let holder = writer.ownParts().holder.take()
      let function = HostFunction(closure: closure, holder: holder) { try answering(closure, &$0) }
      writer.hostHandle(for: function, identity: holder.map { ObjectIdentifier($0) })
    }
  }

  /// A closure that is the same function in TypeScript each time.
  package static func held<Closure>(_ codec: KoruCodec<Closure>) -> KoruCodec<KoruCallback<Closure>> {
    KoruCodec { reader in
      KoruCallback(closure: try codec.read(&reader))
    } write: { writer, callback in
      writer.ownParts().holder = callback
      try codec.write(&writer, callback.closure)
    }
  }
}
