import Foundation

/// One link in a thread's list of the sessions that it is inside of.
private struct Entry {
  static let innermost = ThreadLocal()

  static var current: UnsafePointer<Entry>? { innermost.pointer?.assumingMemoryBound(to: Entry.self) }

  let session: Unmanaged<Session>
  let outer: UnsafePointer<Entry>?
}

// One engine may call Swift that calls a second, which calls back the first.
extension Session {
  /// The session whose script this thread is running.
  static var current: Session? { Entry.current?.pointee.session.takeUnretainedValue() }

  /// All the sessions whose turns this thread holds.
  static var entered: [Session] {
    guard let innermost = Entry.current else { return EngineQueue.current?.session.map { [$0] } ?? [] }
    return sequence(first: innermost, next: \.pointee.outer).map { $0.pointee.session.takeUnretainedValue() }
  }

  /// Runs `body` in the session of the script that has called Swift. The run loop may have started that script.
  static func withCaller<Value>(_ body: (Session) -> Value?) -> Value? {
    if let current { return body(current) }
    guard let session = EngineQueue.current?.session, !session.isClosed else { return nil }
    return session.enter { body(session) }
  }

  /// Whether this thread holds the engine's turn.
  var isEntered: Bool { isAmong(Entry.current) }

  private func isAmong(_ entries: UnsafePointer<Entry>?) -> Bool {
    var entry = entries
    while let link = entry?.pointee {
      if link.session.toOpaque() == Unmanaged.passUnretained(self).toOpaque() { return true }
      entry = link.outer
    }
    return false
  }

  func enter<Value>(_ body: () throws -> Value) rethrows -> Value {
    let entry = Entry(session: .passUnretained(self), outer: Entry.current)
    return try withUnsafePointer(to: entry) { pointer in
      Entry.innermost.pointer = UnsafeRawPointer(pointer)
      defer {
        // A promise's callback may have replaced a watched stream, and the bridge cannot tell when the last has run.
        if !replaceableWatches.isEmpty, !isAmong(entry.outer), !isClosed { tell(.settle) }
        if !holdingJobs.isEmpty { flushHeldItems() }
        withExtendedLifetime(self) { Entry.innermost.pointer = UnsafeRawPointer(entry.outer) }
      }
      return try body()
    }
  }
}
