// Calls that Swift answers for TypeScript.

/// What a Swift member or closure gave.
package struct KoruAnswer {
  /// Writes the value, or the current value of a state stream.
  fileprivate var value: KoruPayload?
  fileprivate var start: ((HostJob) -> Void)?

  package static func value<Value: Sendable>(_ value: Value, _ codec: KoruCodec<Value>) -> KoruAnswer {
    KoruAnswer(value: { try $0.write(value, codec, at: "result") })
  }

  package static func suspend<Value>(_ wrapper: SuspendWrapper<Value>, _ codec: KoruCodec<Value>) -> KoruAnswer {
    KoruAnswer(start: { $0.run(wrapper.source, codec, isStream: false) })
  }

  package static func flow<Value>(_ wrapper: FlowWrapper<Value>, _ codec: KoruCodec<Value>) -> KoruAnswer {
    KoruAnswer(start: { $0.run(wrapper.source, codec, isStream: true) })
  }

  package static func state<Value>(_ wrapper: StateFlowWrapper<Value>, _ codec: KoruCodec<Value>) -> KoruAnswer {
    KoruAnswer(value: { try $0.write(wrapper.value, codec, at: "result") }, start: flow(wrapper, codec).start)
  }
}

extension KoruAnswer {
  /// For a service whose reply has no codec.
  init(writing value: @escaping KoruPayload) {
    self.init(value: value)
  }
}

/// Holds its session weakly: work that TypeScript started is no reason to keep an engine that the app has dropped.
private final class HostJob: @unchecked Sendable {
  let job = Job()
  private let id: Int
  private let queue: EngineQueue
  /// These are read only on the queue: a source may send while it holds a lock that their `deinit` would need.
  private weak var session: Session?
  private weak var script: Script?

  init(id: Int, session: Session, script: Script) {
    self.id = id
    self.queue = session.queue
    self.session = session
    self.script = script
  }

  func run<Item>(_ source: Source<Item>, _ codec: KoruCodec<Item>, isStream: Bool) {
    job.enter(source.scope) { self.send(.cancelled as Ending) }
    let sink = Sink<Item> { [self] item in
      guard isStream || job.finish(.completed) else { return }
      send(isStream ? .item : .done) { try $0.write(item, codec, at: isStream ? "item" : "result") }
    } end: { [self] ending in
      if job.finish(ending) { send(ending) }
    }
    source.start(job, demand: 1, into: sink)
  }

  func send(_ ending: Ending) {
    switch ending {
    case .completed: send(.done) { _ in }
    case .cancelled: send(.cancelled) { _ in }
    case .failed(let error): send(.fail) { try $0.error(Mismatch.reported(error)) }
    }
  }

  private func send(_ kind: MessageKind, _ payload: @escaping KoruPayload) {
    queue.async { [self] in
      guard let session, !session.isClosed, let script, script.resources.job(id) != nil else { return }
      if kind != .item { script.resources.removeJob(id) }
      session.enter { session.tell(script) { message(kind, payload, for: session) } }
    }
  }

  /// A value that cannot cross fails the job.
  private func message(_ kind: MessageKind, _ payload: KoruPayload, for session: Session) -> KoruWriter {
    do {
      return try session.message(kind) { writer in
        writer.index(id)
        try payload(&writer)
      }
    } catch {
      script?.resources.removeJob(id)?.cancel()
      return session.errorMessage(.fail, job: id, error)
    }
  }
}

extension Session {
  func answerCall(_ reader: inout KoruReader, from script: Script) throws -> KoruWriter {
    guard let value = try answer(&reader, from: script).value else { throw KoruError.malformed }
    return try message(.return, value)
  }

  func startHostJob(_ reader: inout KoruReader, for script: Script) throws {
    let id = try reader.int()
    let hostJob = HostJob(id: id, session: self, script: script)
    script.resources.add(hostJob.job, as: id)
    do {
      guard let start = try answer(&reader, from: script).start else { throw KoruError.malformed }
      start(hostJob)
    } catch {
      hostJob.send(.failed(error))
    }
  }

  private func answer(_ reader: inout KoruReader, from script: Script) throws -> KoruAnswer {
    guard !isClosed else { throw KoruError.closed }
    let (member, id) = try (reader.int(), reader.int())
    if member == KoruMember.service { return try script.resources.services.answer(&reader) }
    guard let target = hostValues[id] else { throw KoruError.malformed }
    let answer = try callingApp {
      member == KoruMember.apply
        ? try (target as? HostFunction)?.answer(&reader) : try module.answers.answer(member, target, &reader)
    }
    guard let answer else { throw KoruError.malformed }
    return answer
  }
}
