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

/// Holds its engine weakly: work that TypeScript started is no reason to keep an engine that the app has dropped.
private final class HostJob: @unchecked Sendable {
  let job = Job()
  private let id: Int
  private let queue: EngineQueue
  /// Read only on the queue: a source may send while it holds a lock that the engine's `deinit` would need.
  private weak var engine: KoruEngine?

  init(id: Int, engine: KoruEngine) {
    self.id = id
    self.queue = engine.queue
    self.engine = engine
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
      guard let engine, !engine.isClosed, engine.hostJobs[id] != nil else { return }
      if kind != .item { engine.hostJobs[id] = nil }
      engine.enter { engine.tell { message(kind, payload, for: engine) } }
    }
  }

  /// A value that cannot cross fails the job.
  private func message(_ kind: MessageKind, _ payload: KoruPayload, for engine: KoruEngine) -> KoruWriter {
    do {
      return try engine.message(kind) { writer in
        writer.index(id)
        try payload(&writer)
      }
    } catch {
      engine.hostJobs.removeValue(forKey: id)?.cancel()
      return engine.errorMessage(.fail, job: id, error)
    }
  }
}

extension KoruEngine {
  func answerCall(_ reader: inout KoruReader) throws -> KoruWriter {
    guard let value = try answer(&reader).value else { throw KoruError.malformed }
    return try message(.return, value)
  }

  func startHostJob(_ reader: inout KoruReader) throws {
    let id = try reader.int()
    let hostJob = HostJob(id: id, engine: self)
    hostJobs[id] = hostJob.job
    do {
      guard let start = try answer(&reader).start else { throw KoruError.malformed }
      start(hostJob)
    } catch {
      hostJob.send(.failed(error))
    }
  }

  private func answer(_ reader: inout KoruReader) throws -> KoruAnswer {
    guard !isClosed else { throw KoruError.closed }
    let (member, id) = try (reader.int(), reader.int())
    if member == KoruMember.service { return try services.answer(&reader) }
    guard let target = hostValues[id] else { throw KoruError.malformed }
    let answer =
      member == KoruMember.apply
      ? try (target as? HostFunction)?.answer(&reader) : try module.answers.answer(member, target, &reader)
    guard let answer else { throw KoruError.malformed }
    return answer
  }
}
