import Foundation

// Messages to and from the bridge. All of this runs on the engine's queue.
extension KoruEngine {
  func send<Value>(
    _ kind: MessageKind, _ write: (inout KoruWriter) throws -> Void, reading read: (inout KoruReader) throws -> Value
  ) throws -> Value {
    guard let script else { throw KoruError.closed }
    var writer = KoruWriter(kind, engine: self)
    try fill(&writer, write)
    do {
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
    do { try script?.send(try makeMessage()) { _ in } } catch { report(error) }
  }

  func message(_ kind: MessageKind, _ write: (inout KoruWriter) throws -> Void) throws -> KoruWriter {
    var writer = KoruWriter(kind, engine: self)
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
  func handle(_ kind: MessageKind, _ reader: inout KoruReader) throws -> KoruWriter? {
    switch kind {
    case .item, .done, .fail, .cancelled: try receiveJobEvent(kind, &reader)
    case .state: if try !receiveState(&reader) { return try message(.return) { $0.tag(StateRefusal.failed) } }
    case .call: return try answerCall(&reader)
    case .start: try startHostJob(&reader)
    case .request: try hostJobs[reader.int()]?.request(reader.index(below: Limit.safeInteger))
    case .cancel: hostJobs[try reader.int()]?.cancel()
    case .setTimer: setTimer(try reader.int(), milliseconds: try reader.double())
    case .clearTimer: timers.remove(try reader.int())
    case .log: try onLog(LogLevel(rawValue: reader.string()) ?? .info, reader.string())
    case .uncaught: report(try reader.thrown())
    case .loading: beginWaiting()
    case .loaded: try endWaiting(reader.bool() ? reader.thrown() : nil)
    case .now: return try message(.return) { $0.double(timers.elapsedMilliseconds) }
    case .random:
      let count = try reader.index(below: Limit.randomBytes + 1)
      let words = (0..<(count + 7) / 8).map { _ in UInt64.random(in: 0 ... .max) }
      return try message(.return) { try $0.data(words.withUnsafeBytes { Data($0.prefix(count)) }) }
    case .packed, .return, .throw, .hello, .release, .sweep, .timer, .storageChanged, .watch, .unwatch, .settle,
      .appChanged, .observe:
      throw KoruError.malformed
    }
    return nil
  }
}
