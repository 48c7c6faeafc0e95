/// The number under which a copy gets the bridge's news. Once this is freed, the bridge stops watching.
///
/// The engine knows the copy from the start, so closing it ends the observers even if the bridge has yet to be asked.
final class WatchNumber: @unchecked Sendable {
  let value: Int
  private weak var session: Session?

  init(for copy: any StateEvents, in session: Session) throws {
    try session.prepare()
    value = try session.guarded.withLock { guarded in
      guard !guarded.isClosed else { throw KoruError.closed }
      guarded.lastJob += 1
      guarded.watches[guarded.lastJob] = copy
      return guarded.lastJob
    }
    self.session = session
  }

  deinit {
    guard let session else { return }
    session.enqueue { [value] in
      session.replaceableWatches.remove(value)
      session.tell(.unwatch, value)
      _ = session.guarded.withLock { $0.watches.removeValue(forKey: value) }
    }
  }
}

extension Session {
  func watch(numbered number: Int) -> (any StateEvents)? {
    guarded.withLock { $0.watches[number] }
  }

  /// Says whether the news was taken.
  func receiveState(_ reader: inout KoruReader) throws -> Bool {
    try watch(numbered: reader.int())?.receive(&reader) ?? true
  }
}
