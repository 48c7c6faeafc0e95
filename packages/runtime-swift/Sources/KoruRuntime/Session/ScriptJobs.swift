// Async calls and streams that TypeScript runs for Swift.

/// What the engine does with a job, whatever the type of its items.
protocol ScriptJobEvents: Sendable {
  var isStream: Bool { get }
  func readItem(_ reader: inout KoruReader) throws
  /// Hands over the items that were held back.
  func flush()
  func end(_ ending: Ending)
}

/// Writes the arguments of a call that is made later. The engine's thread may be the last to hold them.
final class KeptArguments: @unchecked Sendable {
  @exclusivity(unchecked) private var payload: KoruPayload?
  /// Whether a closure or an object of the app's is among them. It is set with the engine's turn.
  @exclusivity(unchecked) private var hasAppValues = false

  init(_ payload: @escaping KoruPayload) {
    self.payload = payload
  }

  deinit {
    if hasAppValues { Aside.free(&payload) }
  }

  func write(to writer: inout KoruWriter) throws {
    try payload?(&writer)
    if writer.parts?.sentHandles.isEmpty == false { hasAppValues = true }
  }
}

struct ScriptCall<Item: Sendable>: Sendable {
  let target: KoruTarget
  let member: Int
  let isStream: Bool
  let result: KoruCodec<Item>
  let arguments: KeptArguments

  init(target: KoruTarget, member: Int, isStream: Bool, result: KoruCodec<Item>, arguments: @escaping KoruPayload) {
    (self.target, self.member, self.isStream, self.result) = (target, member, isStream, result)
    self.arguments = KeptArguments(arguments)
  }

  func write(to writer: inout KoruWriter) throws {
    try target.address.write(member, to: &writer, arguments: arguments.write)
  }

  /// Never waits for the engine, so that a caller can give up on one that is stuck.
  func start(_ opening: Opening, into sink: Sink<Item>) -> any Upstream {
    let session = target.session
    let job: ScriptJob<Item>
    do {
      try session.prepare()
      job = try session.guarded.withLock { guarded in
        guard !guarded.isClosed else { throw KoruError.closed }
        guarded.lastJob += 1
        let job = ScriptJob(id: guarded.lastJob, call: self, sink: sink)
        guarded.jobs[job.id] = job
        return job
      }
    } catch {
      sink.end(.failed(error))
      return Ended()
    }
    if session.isEntered { session.enter { job.start(opening) } } else { session.enqueue { job.start(opening) } }
    return job
  }
}

private final class ScriptJob<Item: Sendable>: ScriptJobEvents, Upstream, @unchecked Sendable {
  let id: Int
  private let call: ScriptCall<Item>
  private let sink: Sink<Item>
  /// For a buffered stream. Used only on the engine's queue.
  @exclusivity(unchecked) private var batch: Batch<Item>?

  init(id: Int, call: ScriptCall<Item>, sink: Sink<Item>) {
    self.id = id
    self.call = call
    self.sink = sink
  }

  var isStream: Bool { call.isStream }

  private var session: Session { call.target.session }

  func start(_ opening: Opening) {
    // Without a policy the items wait in Swift, and the engine keeps its usual buffer.
    let (capacity, overflow) = (opening.buffering.capacity, opening.buffering.overflow)
    if opening.buffering.window > 1 { batch = Batch(limit: opening.buffering.window / 2) }
    do {
      try session.checkLoaded()
      try session.send(.start) { writer in
        writer.shortCut = (call.member, skipped: 1)
        writer.index(id)
        writer.bool(opening.detached)
        writer.index(opening.demand)
        writer.index(overflow == nil ? 0 : capacity)
        writer.tag(overflow?.policy ?? OverflowPolicy.unset)
        try call.write(to: &writer)
      } reading: { _ in
      }
    } catch {
      session.removeJob(id)?.end(.failed(error))
    }
  }

  func request(_ count: Int) {
    session.enqueue { self.session.tell(.request, self.id, count) }
  }

  /// The job stays in the table until the bridge hears of this, since what it sends meanwhile may hold handles.
  func cancel() {
    session.enqueue { [self] in
      if session.removeJob(id) != nil { session.tell(.cancel, id) }
    }
  }

  func readItem(_ reader: inout KoruReader) throws {
    do {
      let item = try reader.read(call.result, at: isStream ? "item" : "result")
      switch batch?.add(item) {
      case nil: sink.send(item)
      case .due: flush()
      case .begun: session.holdingJobs.append(self)
      case .waiting: break
      }
    } catch {
      if isStream { cancel() }
      throw Mismatch.reported(error)
    }
  }

  func flush() {
    if let items = batch?.items, items.count > 0 { sink.send(all: items) }
  }

  func end(_ ending: Ending) {
    sink.end(ending)
  }
}

extension Session {
  fileprivate func removeJob(_ id: Int) -> (any ScriptJobEvents)? {
    guarded.withLock { $0.jobs.removeValue(forKey: id) }
  }

  /// Items must not arrive after the end of the call that emitted them.
  func flushHeldItems() {
    while let job = holdingJobs.popLast() { job.flush() }
  }

  func receiveJobEvent(_ kind: MessageKind, _ reader: inout KoruReader) throws {
    let id = try reader.int()
    guard let job = kind == .item ? guarded.withLock({ $0.jobs[id] }) : removeJob(id) else { return }
    do {
      if kind == .item { return try job.readItem(&reader) }
      flushHeldItems()
      if kind == .done, !job.isStream { try job.readItem(&reader) }
      job.end(kind == .done ? .completed : kind == .fail ? .failed(try reader.thrown()) : .cancelled)
    } catch {
      flushHeldItems()
      job.end(.failed(Mismatch.reported(error)))
    }
  }
}
