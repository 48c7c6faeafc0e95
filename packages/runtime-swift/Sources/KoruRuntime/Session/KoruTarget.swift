/// What generated code calls members on: a TypeScript object or function, or the module itself.
package struct KoruTarget: Sendable {
  /// What a message says of the target. It holds no reference, and so is free to copy.
  struct Address {
    /// That of the handle, or 0.
    let id: Int
    var omitted: Int?

    /// Writes the member, the target and the arguments.
    @inline(__always)
    func write(_ member: Int, to writer: inout KoruWriter, arguments: (inout KoruWriter) throws -> Void) throws {
      writer.index(member)
      writer.index(id)
      try arguments(&writer)
      if let omitted { writer.index(omitted) }
    }
  }

  /// What keeps the engine alive, in one reference.
  private enum Anchor {
    case object(Handle)
    case module(KoruEngine)
  }

  let session: Session
  private let anchor: Anchor
  private(set) var address: Address

  init(session: Session, handle: Handle) {
    self.session = session
    self.anchor = .object(handle)
    self.address = Address(id: handle.id)
  }

  /// For constructors, static members and functions. It stays with the engine's present session.
  package init(_ engine: KoruEngine) {
    self.session = engine.session
    self.anchor = .module(engine)
    self.address = Address(id: 0)
  }

  var handle: Handle? {
    if case .object(let handle) = anchor { handle } else { nil }
  }

  var engine: KoruEngine {
    switch anchor {
    case .object(let handle): handle.engine
    case .module(let engine): engine
    }
  }

  /// For a setter of a protocol, which only a wrapper has.
  package init(setting property: String, of value: Any) throws {
    guard let wrapper = value as? KoruObject else { throw KoruError.notImplemented("setting \(property)") }
    self = wrapper.koruTarget
  }

  /// For a call whose arguments are followed by which of them were left out.
  package func tellingOmitted(_ omitted: KoruOmitted = KoruOmitted()) -> KoruTarget {
    var target = self
    target.address.omitted = omitted.bits
    return target
  }

  package func call<Value>(
    _ member: Int, _ result: KoruCodec<Value>, arguments: @escaping (inout KoruWriter) throws -> Void = { _ in }
  ) throws -> Value {
    defer { withExtendedLifetime(anchor) {} }
    // A caller may leave while the engine's thread is in this closure, so all that it uses is on the heap.
    guard session.takeIdleTurn() else { return try session.perform { try send(member, result, arguments) } }
    defer { session.queue.giveUpTurn() }
    return try session.enter { try send(member, result, arguments) }
  }

  package func construct(_ member: Int, arguments: @escaping (inout KoruWriter) throws -> Void = { _ in }) throws
    -> KoruTarget
  {
    try call(member, Self.constructed, arguments: arguments)
  }

  /// The wrapper of an annotated constant. While that lives, this does not wait for the engine.
  package func constant<Value>(_ member: Int, _ result: KoruCodec<Value>) throws -> Value {
    let known = session.guarded.withLock { $0.isClosed ? nil : $0.constants[member]?.value }
    if let known, let value = known as? Value { return value }
    let value = try call(member, result)
    session.guarded.withLock { $0.constants[member] = Weak(value: value as? KoruObject) }
    return value
  }

  package func suspend<Value>(
    _ member: Int, _ result: KoruCodec<Value>, scope: CoroutineScope? = nil, arguments: @escaping KoruPayload = { _ in }
  ) -> SuspendWrapper<Value> {
    let call = ScriptCall(target: self, member: member, isStream: false, result: result, arguments: arguments)
    return SuspendWrapper(source: source(scope) { call.start($0, into: $1) })
  }

  package func flow<Value>(
    _ member: Int, _ result: KoruCodec<Value>, scope: CoroutineScope? = nil, arguments: @escaping KoruPayload = { _ in }
  ) -> FlowWrapper<Value> {
    let call = ScriptCall(target: self, member: member, isStream: true, result: result, arguments: arguments)
    return FlowWrapper(source: source(scope) { call.start($0, into: $1) })
  }

  func source<Value>(_ scope: CoroutineScope?, open: @escaping @Sendable (Opening, Sink<Value>) -> any Upstream)
    -> Source<Value>
  {
    Source(open: open, scope: scope, engineQueue: session.queue) { [session] in session.passOnUncaught($0) }
  }

  @inline(__always)
  private func send<Value>(_ member: Int, _ result: KoruCodec<Value>, _ arguments: (inout KoruWriter) throws -> Void)
    throws -> Value
  {
    // Only the innermost closure knows the type, so that the compiler can specialise all around it.
    // An optional in place of the buffer would have its type looked up in each call.
    try withUnsafeTemporaryAllocation(of: Value.self, capacity: 1) { [session, address] value in
      try session.send(.call) { writer in
        writer.shortCut = (member, skipped: 2)
        try address.write(member, to: &writer, arguments: arguments)
      } reading: { reader in
        value.initializeElement(at: 0, to: try reader.read(result, at: "result"))
      }
      return value.moveElement(from: 0)
    }
  }

  private static let constructed = KoruCodec<KoruTarget> { reader in
    let (id, _) = try (reader.int(), reader.int())
    guard id > 0 else { throw Mismatch(problem: "the constructor gave back a Swift value") }
    return try reader.session.adopt(id)
  } write: { _, _ in
    throw KoruError.malformed
  }
}
