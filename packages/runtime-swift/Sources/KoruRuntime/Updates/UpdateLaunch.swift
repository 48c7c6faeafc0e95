import Foundation

/// One ending may be the user's or the system's doing.
private let fatalEndings = 2
/// An app that gives up on a load after so long has taken it for one that never ends.
private let hungNanoseconds: UInt64 = 10_000_000_000

/// The stored updates that one start may try, the best first.
final class UpdateLaunch {
  private let store: UpdateStore
  private let report: @Sendable (any Error) -> Void
  private var tried: Set<String> = []

  /// - Parameter report: Hears of whatever stands in the way of an update.
  init(store: UpdateStore, report: @escaping @Sendable (any Error) -> Void) {
    self.store = store
    self.report = report
  }

  /// Verifies the next update, and marks it as loading. Nil if the built-in code is all that is left.
  func next() -> LoadingUpdate? {
    guard Files.exists(store.root) else { return nil }
    var problems: [any Error] = []
    defer { problems.forEach(report) }
    do {
      return try store.inTurn {
        store.removeOtherReleases()
        for update in try store.manifest().map(store.eligible) ?? [] where tried.insert(update.digest).inserted {
          do {
            if let loading = try begin(update) { return loading }
          } catch {
            problems.append(error)
          }
        }
        return nil
      }
    } catch {
      problems.append(error)
      return nil
    }
  }

  private func begin(_ update: Update) throws -> LoadingUpdate? {
    guard let script = try store.script(of: update) else { return nil }
    let marks = store.marks(of: update)
    let endings = marks.endings()
    guard endings < fatalEndings else {
      marks.noteFailed()
      throw givenUp(update, "Twice in a row, it hung or the process ended while it was loading.")
    }
    let begin = { [store] in try onDisk(store.root) { try marks.begin(attempt: endings + 1) } }
    // Without a mark no crash would be counted. But a full disk must not take away code that is known to load.
    let mark = marks.hasLoaded && endings == 0 ? try? begin() : try begin()
    return LoadingUpdate(update, script: script, marks: marks, mark: mark, report: report)
  }
}

/// An update that is verified and about to load. Only the first news of its outcome counts.
final class LoadingUpdate: Sendable {
  let update: Update
  let script: String
  private let marks: LoadMarks
  private let state: Locked<(isOver: Bool, mark: OpenFile?)>
  private let report: @Sendable (any Error) -> Void
  private let start = Spinning.now

  fileprivate init(
    _ update: Update, script: Data, marks: LoadMarks, mark: OpenFile?, report: @escaping @Sendable (any Error) -> Void
  ) {
    self.update = update
    self.script = String(decoding: script, as: UTF8.self)
    self.marks = marks
    self.report = report
    state = Locked((false, mark))
  }

  deinit {
    abandoned(hasStalled: false)
  }

  func loaded() {
    end(counts: false, marks.noteLoaded)
  }

  func failed(_ error: any Error) {
    end(counts: true) {
      marks.noteFailed()
      let cause = KoruError.describing(error)
      report(givenUp(update, "It failed to load: \(cause.message)", cause: cause))
    }
  }

  /// The app has closed, restarted or dropped the engine. That says nothing of the update, unless it seemed to hang.
  func abandoned(hasStalled: Bool) {
    end(counts: hasStalled || Spinning.now - start > hungNanoseconds) {}
  }

  /// - Parameter counts: Whether the mark stays, as if the process had ended.
  private func end(counts: Bool, _ note: () -> Void) {
    let (wasOver, mark) = state.withLock { state in
      defer { state = (true, nil) }
      return state
    }
    guard !wasOver else { return }
    withExtendedLifetime(mark) {
      note()
      if let mark, !counts { try? Files.remove(mark.path) }
    }
  }
}

private func givenUp(_ update: Update, _ reason: String, cause: KoruError? = nil) -> KoruError {
  let message = "The \(update.code) gives way to the last good code, and is not tried again. \(reason)"
  return .update(KoruError.updateFailedCode, message, cause: cause)
}
