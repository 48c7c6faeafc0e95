import Foundation

// Messages to and from the bridge. All of this runs on the engine's queue.
extension Session {
  func send<Value>(
    _ kind: MessageKind, _ write: (inout KoruWriter) throws -> Void, reading read: (inout KoruReader) throws -> Value
  ) throws -> Value {
    var writer = KoruWriter(kind, session: self)
    try fill(&writer, write)
    do {
      if let plainContext { return try plainContext.send(writer, reading: read) }
      guard let script else { throw KoruError.closed }
      return try script.send(writer, reading: read)
    } catch {
      throw Mismatch.reported(error)
    }
  }

  /// Sends a message that has no reply, and no caller to hear of a failure.
  func tell(_ kind: MessageKind, _ numbers: Int...) {
    tell { try message(kind) { for number in numbers { $0.index(number) } } }
  }

  func tell(_ makeMessage: () throws -> KoruWriter) {
    if let script { tell(script, makeMessage) }
  }

  /// For what concerns one script, which during a reload need not be the one that serves the app.
  func tell(_ script: Script, _ makeMessage: () throws -> KoruWriter) {
    do { try script.send(try makeMessage()) { _ in } } catch { report(error) }
  }

  /// Tells of a changed setting later, if the services that the script has used show that it cares. Any thread may call it.
  func announce(_ kind: MessageKind, _ write: @escaping KoruPayload, if cares: @escaping @Sendable (Services) -> Bool) {
    guard guarded.withLock({ $0.isLoadQueued && !$0.isClosed }) else { return }
    enqueue { [self] in
      for script in scripts where cares(script.resources.services) { tell(script) { try message(kind, write) } }
    }
  }

  func message(_ kind: MessageKind, _ write: (inout KoruWriter) throws -> Void) throws -> KoruWriter {
    var writer = KoruWriter(kind, session: self)
    try fill(&writer, write)
    return writer
  }

  @inline(__always)
  private func fill(_ writer: inout KoruWriter, _ write: (inout KoruWriter) throws -> Void) throws {
    do {
      try write(&writer)
    } catch {
      for id in writer.parts?.sentHandles ?? [] { _ = hostValues.release(id, count: 1) }
      throw Mismatch.reported(error)
    }
  }

  /// If the error itself cannot cross, the message tells why not.
  func errorMessage(_ kind: MessageKind, job: Int? = nil, _ thrown: any Error) -> KoruWriter {
    do {
      return try message(kind) { writer in
        if let job { writer.index(job) }
        try writer.error(Mismatch.reported(thrown))
      }
    } catch {
      return errorMessage(kind, job: job, error)
    }
  }

  /// Handles a message from the bridge, and gives its reply.
  func handle(_ kind: MessageKind, _ reader: inout KoruReader, from script: Script) throws -> KoruWriter? {
    switch kind {
    case .item, .done, .fail, .cancelled: try receiveJobEvent(kind, &reader)
    case .state: if try !receiveState(&reader) { return try message(.return) { $0.tag(StateRefusal.failed) } }
    case .call: return try answerCall(&reader, from: script)
    case .start: try startHostJob(&reader, for: script)
    case .request: try script.resources.job(reader.int())?.request(reader.index(below: Limit.safeInteger))
    case .cancel: try script.resources.job(reader.int())?.cancel()
    case .setTimer: try setTimer(reader.int(), milliseconds: reader.double(), for: script)
    case .clearTimer: script.timers.remove(try reader.int())
    case .log: try log(KoruEngine.LogLevel(rawValue: reader.string()) ?? .info, reader.string())
    case .uncaught: report(try reader.thrown())
    case .loading: script.beginWaiting()
    case .loaded: try endWaiting(reader.bool() ? reader.thrown() : nil, of: script)
    case .now: return try message(.return) { $0.double(script.timers.elapsedMilliseconds) }
    case .random:
      let count = try reader.index(below: Limit.randomBytes + 1)
      let words = (0..<(count + 7) / 8).map { _ in UInt64.random(in: 0 ... .max) }
      return try message(.return) { try $0.data(words.withUnsafeBytes { Data($0.prefix(count)) }) }
    case .packed, .return, .throw, .hello, .release, .sweep, .timer, .storageChanged, .watch, .unwatch, .settle,
      .appChanged, .observe, .handOver, .takeOver:
      throw KoruError.malformed
    }
    return nil
  }
}
