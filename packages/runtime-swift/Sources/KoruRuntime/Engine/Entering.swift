import Foundation

/// One link in a thread's list of the engines that it is inside of.
private struct Entry {
  static let innermost: pthread_key_t = {
    var key = pthread_key_t()
    pthread_key_create(&key, nil)
    return key
  }()

  static var current: UnsafePointer<Entry>? {
    UnsafeRawPointer(pthread_getspecific(innermost))?.assumingMemoryBound(to: Entry.self)
  }

  let engine: Unmanaged<KoruEngine>
  let outer: UnsafePointer<Entry>?
}

// A queue's own `getSpecific` would not do: one engine may call Swift that calls a second, which calls back the first.
extension KoruEngine {
  /// The engine whose script this thread is running.
  static var current: KoruEngine? { Entry.current?.pointee.engine.takeUnretainedValue() }

  /// Whether this thread holds the engine's queue.
  var isEntered: Bool { isAmong(Entry.current) }

  private func isAmong(_ entries: UnsafePointer<Entry>?) -> Bool {
    var entry = entries
    while let link = entry?.pointee {
      if link.engine.toOpaque() == Unmanaged.passUnretained(self).toOpaque() { return true }
      entry = link.outer
    }
    return false
  }

  func enter<Value>(_ body: () throws -> Value) rethrows -> Value {
    let entry = Entry(engine: .passUnretained(self), outer: Entry.current)
    return try withUnsafePointer(to: entry) { pointer in
      pthread_setspecific(Entry.innermost, pointer)
      defer {
        // A promise's callback may have replaced a watched stream, and the bridge cannot tell when the last has run.
        if !replaceableWatches.isEmpty, !isAmong(entry.outer), !isClosed { tell(.settle) }
        withExtendedLifetime(self) { _ = pthread_setspecific(Entry.innermost, entry.outer) }
      }
      return try body()
    }
  }
}
