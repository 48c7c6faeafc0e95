/// Finds circles of engines that wait for each other: one calls Swift, which calls a second, and the second does likewise.
enum Circles {
  /// For each engine whose script waits, through Swift, for another's turn: that other engine.
  private static let awaited = Locked<[ObjectIdentifier: Session]>([:])

  /// Notes that the engines which this thread is inside of now wait for `wanted`, or throws if that would never end.
  static func beginWait(of held: [Session], for wanted: Session) throws {
    guard !held.isEmpty else { return }
    try awaited.withLock { awaited in
      let chain = Array(sequence(first: wanted) { [awaited] in awaited[ObjectIdentifier($0)] })
      if let last = chain.last, held.contains(where: { $0 === last }) {
        throw KoruError.deadlock(among: ([last] + chain).map(\.label))
      }
      for session in held { awaited[ObjectIdentifier(session)] = wanted }
    }
  }

  static func endWait(of held: [Session]) {
    guard !held.isEmpty else { return }
    awaited.withLock { awaited in
      for session in held { awaited[ObjectIdentifier(session)] = nil }
    }
  }
}
