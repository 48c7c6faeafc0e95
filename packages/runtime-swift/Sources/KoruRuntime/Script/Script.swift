/// One run of a bundle, with its timers and resources. A session has one, and two for the moment of a live reload.
///
/// It is used only on the engine's queue, and whatever may outlive it holds it weakly.
final class Script: @unchecked Sendable {
  /// Nil only for a remote script.
  let context: ScriptContext?
  #if DEBUG
    var remote: RemoteScript?
  #endif
  let resources = ScriptResources()
  var timers = Timers()
  /// Whether the module is at a top-level await. Its timers and the host's jobs go on meanwhile.
  fileprivate(set) var isWaiting = false
  fileprivate var isEvaluating = false
  /// Set until the load has ended.
  fileprivate var afterLoad: (((any Error)?) -> Void)?

  init(context: ScriptContext?) {
    self.context = context
  }

  /// Sends a message, and reads the value of its reply or throws its error.
  func send<Value>(_ message: KoruWriter, reading read: (inout KoruReader) throws -> Value) throws -> Value {
    #if DEBUG
      // It may sit in the debugger, which is no stall.
      if let remote { return try remote.send(message, as: self, reading: read) }
    #endif
    guard let context else { throw KoruError.closed }
    let watch = message.session.stallWatch
    watch?.push(isScript: true)
    defer { watch?.pop() }
    return try context.send(message, reading: read)
  }

  func beginWaiting() {
    // At any other time the message is a damaged one, and the wait would never end.
    if isEvaluating { isWaiting = true }
  }
}

extension Session {
  /// Makes a new script known to `close()`.
  func enlist(_ script: Script) -> Script {
    script.context?.offerInspection(as: module.name)
    guarded.withLock { $0.resources.append(script.resources) }
    return script
  }

  /// Evaluates a bundle, and checks that it fits the bindings. After a top-level await, `finish` runs in a later turn.
  ///
  /// It gets the reason if the load has failed. It never runs if the script is released, or the session closed, before.
  func load(_ bundle: String, into script: Script, then finish: @escaping ((any Error)?) -> Void) {
    script.afterLoad = finish
    do {
      try evaluate(bundle, in: script)
      if !script.isWaiting { finishLoading(script, error: nil) }
    } catch {
      finishLoading(script, error: error)
    }
  }

  func endWaiting(_ error: (any Error)?, of script: Script) {
    queue.async { [self, weak script] in
      guard let script, script.isWaiting else { return }
      enter { finishLoading(script, error: error) }
      runHeldWork()
    }
  }

  /// Stops the script's timers and resources. Its context goes with the last reference to it.
  func release(_ script: Script) {
    script.timers.cancelAll()
    script.resources.release()
    guarded.withLock { $0.resources.removeAll { $0 === script.resources } }
    script.isWaiting = false
    script.afterLoad = nil
  }

  private func evaluate(_ bundle: String, in script: Script) throws {
    guard !isClosed else { throw KoruError.closed }
    script.isEvaluating = true
    defer { script.isEvaluating = false }
    #if DEBUG
      if let remote = script.remote { return try remote.evaluate(as: script, for: self) }
      if development.client != nil, let reloader = module.development?.reloader {
        try script.context?.run(reloader, named: "koru-reloader.js", for: self)
      }
    #endif
    let watch = stallWatch
    watch?.push(isScript: true)
    defer { watch?.pop() }
    try script.context?.evaluate(bundle, for: self)
  }

  private func finishLoading(_ script: Script, error: (any Error)?) {
    script.isWaiting = false
    guard let finish = script.afterLoad.take(), !isClosed else { return }
    do {
      if let error { throw error }
      guard try script.send(message(.hello) { _ in }, reading: { try $0.string() }) == module.checksum else {
        throw KoruError(message: "It does not match the Swift bindings. Generate the package again.")
      }
    } catch {
      return finish(error)
    }
    finish(nil)
  }
}
