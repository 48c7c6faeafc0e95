// How a thread gets an engine's turn, without which it may not use the script.
extension Session {
  /// Runs `body` with the turn, and waits. A thread that has it already, in a call from TypeScript, goes straight on.
  func perform<Value>(_ body: @escaping () throws -> Value) throws -> Value {
    try prepare()
    if isEntered || EngineQueue.current === queue {
      guard ThreadStack.hasRoomForCall else { throw KoruError.tooDeep }
      return try enterLoaded(body)
    }
    if ThreadStack.isLarge, Spinning.wait(until: queue.tryTurn) {
      defer { queue.giveUpTurn() }
      if isLoaded { return try enter(body) }
    }
    var result: Result<Value, any Error>?
    let errand = Errand { result = Result { try self.enterLoaded(body) } }
    let held = Self.entered
    try Circles.beginWait(of: held, for: self)
    let isDone = errand.complete(in: self) { Circles.endWait(of: held) }
    guard isDone, let result else { throw KoruError.closed }
    return try withExtendedLifetime(body) { try result.get() }
  }

  /// Takes the turn if this thread can run the script at once. The caller then gives it up.
  func takeIdleTurn() -> Bool {
    guard ThreadStack.isLarge, queue.tryTurn() else { return false }
    if isLoaded { return true }
    queue.giveUpTurn()
    return false
  }

  /// Runs `body` with the turn later, unless the engine is closed by then.
  func enqueue(_ body: @escaping @Sendable () -> Void) {
    whenLoaded { [self] in if !isClosed { enter(body) } }
  }

  private func enterLoaded<Value>(_ body: () throws -> Value) throws -> Value {
    try checkLoaded()
    return try enter(body)
  }
}
