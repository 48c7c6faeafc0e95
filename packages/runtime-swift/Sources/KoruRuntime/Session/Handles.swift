import Dispatch

/// Keeps a TypeScript object or function alive, and its engine.
final class Handle: @unchecked Sendable {
  let id: Int
  /// So that the same object gives the same wrapper.
  let wrappers = Locked<[Weak<KoruObject>]>([])
  /// Of its properties that are state streams, by member.
  let watches = Locked<[Int: any Sendable]>([:])
  /// Whether the engine keeps stores for it. Set only under the lock of those.
  var keepsStores = false
  let engine: KoruEngine
  private let session: Session
  /// How many times it was received. Changed only on the engine's queue.
  fileprivate var count = 0

  fileprivate init(id: Int, session: Session) throws {
    // The app may have dropped the engine while a timer of its script was running.
    guard let engine = session.engine else { throw KoruError.closed }
    self.id = id
    self.engine = engine
    self.session = session
  }

  deinit {
    if keepsStores { session.dropStores(of: ObjectIdentifier(self)) }
    session.enqueue { [session, id, count] in
      if session.handles[id]?.value == nil { session.handles[id] = nil }
      session.tell(.release, id, count)
    }
  }
}

/// The Swift values that TypeScript holds, by their negative ids.
struct HostValues {
  private struct Entry {
    let value: any Sendable
    let identity: ObjectIdentifier?
    var count = 0
  }

  private var entries: [Int: Entry] = [:]
  private var ids: [ObjectIdentifier: Int] = [:]
  private var lastId = 0
  /// The size at which the table is swept without waiting.
  fileprivate var sweepSize = 256
  fileprivate var isSweepPlanned = false

  var count: Int { entries.count }

  subscript(id: Int) -> (any Sendable)? { entries[id]?.value }

  fileprivate mutating func retain(_ value: any Sendable, identity: ObjectIdentifier?) -> Int {
    let id = identity.flatMap { ids[$0] } ?? lastId - 1
    lastId = min(lastId, id)
    entries[id, default: Entry(value: value, identity: identity)].count += 1
    if let identity { ids[identity] = id }
    return id
  }

  /// Gives the value that was let go, whose `deinit` is the app's.
  mutating func release(_ id: Int, count: Int) -> (any Sendable)? {
    entries[id]?.count -= count
    guard let entry = entries[id], entry.count <= 0 else { return nil }
    if let identity = entry.identity { ids[identity] = nil }
    return entries.removeValue(forKey: id)?.value
  }
}

extension KoruWriter {
  mutating func hostHandle(for value: any Sendable, identity: ObjectIdentifier?) {
    let id = session.hostValues.retain(value, identity: identity)
    ownParts().sentHandles.append(id)
    index(id)
    session.planSweep()
  }
}

extension Session {
  private static let sweepInterval = DispatchTimeInterval.seconds(10)

  /// Counts one more receipt of a handle.
  func adopt(_ id: Int) throws -> KoruTarget {
    let handle = try handles[id]?.value ?? Handle(id: id, session: self)
    if handle.count == 0 { handles[id] = Weak(value: handle) }
    handle.count += 1
    return KoruTarget(session: self, handle: handle)
  }

  /// Lets go of the Swift values whose stand-ins the collector has freed. Gives the bridge's own counts.
  @discardableResult
  func sweep() throws -> (handles: Int, jobs: Int) {
    let (counts, released) = try send(.sweep) { _ in
    } reading: { reader in
      let counts = try (reader.int(), reader.int() + reader.int())
      return (counts, try KoruCodecs.pairs(KoruCodecs.int, KoruCodecs.int).read(&reader))
    }
    var values: [any Sendable]? = released.compactMap { hostValues.release($0.key, count: $0.value) }
    if !released.isEmpty { Aside.free(&values) }
    hostValues.sweepSize = max(256, hostValues.count * 2)
    return counts
  }

  fileprivate func planSweep() {
    if hostValues.count >= hostValues.sweepSize {
      hostValues.sweepSize = .max
      enqueue { _ = try? self.sweep() }
    }
    guard !hostValues.isSweepPlanned, hostValues.count > 0 else { return }
    hostValues.isSweepPlanned = true
    DispatchQueue.global().asyncAfter(deadline: .now() + Self.sweepInterval) { [weak self] in
      self?.queue.async { [weak self] in self?.sweepAsPlanned() }
    }
  }

  private func sweepAsPlanned() {
    guard !isClosed else { return }
    enter { _ = try? sweep() }
    hostValues.isSweepPlanned = false
    planSweep()
  }
}
