import Foundation

/// One run of `check()`. It changes the store in one turn at its end, or not at all.
struct UpdateCheck: Sendable {
  let store: UpdateStore
  let download: @Sendable (_ path: String, _ mostBytes: Int) -> Download

  func run() async throws -> KoruUpdates.Result {
    let (seen, before) = try await inTurn {
      store.removeOtherReleases()
      let seen = try storedManifest()
      return (seen, try seen.flatMap(tidyAndChoose))
    }
    let request = download("\(store.release).txt", Manifest.mostBytes)
    guard let bytes = try await request.bytes() else { return .nothingNew }
    let manifest = try store.verify(bytes, from: request.name)
    try manifest.checkFresh(after: seen, source: request.name)

    let wanted = try await inTurn(isWrite: true) {
      try store.makeInstallID()
      return try store.eligible(in: manifest).first
    }
    if wanted == before, manifest.bytes == seen?.bytes { return .nothingNew }
    let script = try await missingScript(of: wanted)
    let after = try await inTurn(isWrite: true) {
      // Another check may have stored a later manifest meanwhile.
      if let later = try storedManifest(), later.sequence > manifest.sequence { return try tidyAndChoose(later) }
      if let wanted, let script { try store.add(script, of: wanted) }
      try store.replaceManifest(with: manifest)
      return try tidyAndChoose(manifest)
    }
    return result(from: before, to: after, seen: seen)
  }

  /// A lower number alone is no rollback, since a folder that is published anew counts from 1 again.
  private func result(from before: Update?, to after: Update?, seen: Manifest?) -> KoruUpdates.Result {
    guard after?.digest != before?.digest else { return .nothingNew }
    guard let after else { return .rollback(to: .builtIn) }
    let wasBehind = (seen?.updates ?? []).drop { $0 != before }.contains { $0.code == after.code }
    return wasBehind ? .rollback(to: after.code) : .update(after.code)
  }

  private func missingScript(of update: Update?) async throws -> Data? {
    guard let update, try await inTurn({ try !isStored(update) }) else { return nil }
    let request = download("code/\(update.digest).js", update.size)
    guard let script = try await request.bytes() else {
      throw request.failure(KoruError(message: "The server does not have it."))
    }
    try update.verify(script, from: request.name)
    return script
  }

  /// Gives the update that the next start would run.
  private func tidyAndChoose(_ manifest: Manifest) throws -> Update? {
    let chosen = try store.eligible(in: manifest).first(where: isStored)
    try store.removeUnneeded(for: manifest)
    return chosen
  }

  private func storedManifest() throws -> Manifest? {
    try unlessAltered(store.manifest)
  }

  private func isStored(_ update: Update) throws -> Bool {
    try unlessAltered { try store.script(of: update) } != nil
  }

  /// A file that fails its verification is as good as none, and this check replaces it.
  private func unlessAltered<Value>(_ read: () throws -> Value?) throws -> Value? {
    do {
      return try read()
    } catch let error as KoruError where error.code != KoruError.updateDiskCode {
      return nil
    }
  }

  /// Not on one of the few threads that run tasks, since it waits for a lock and for the disk.
  private func inTurn<Value: Sendable>(
    isWrite: Bool = false, _ work: @escaping @Sendable () throws -> Value
  ) async throws -> Value {
    try Task.checkCancellation()
    return try await withCheckedThrowingContinuation { continuation in
      DispatchQueue.global(qos: .default).async {
        continuation.resume(with: Result { try store.inTurn(isWrite: isWrite, work) })
      }
    }
  }
}
