import Foundation

/// The app's settings, and the user's languages.
final class AppService: Service {
  /// The number of the change that the script knew when it began to watch. Nil until then.
  private let watchedSince = Locked<Int?>(nil)

  /// Whether the script must hear of the change with this number.
  func awaits(change: Int) -> Bool {
    watchedSince.withLock { $0.map { $0 < change } ?? false }
  }

  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    switch operation {
    case "watch":
      let (state, change) = reader.session.settings.withLock { settings in
        settings.app.isWatched = true
        return (settings.app.state, settings.app.lastChange)
      }
      watchedSince.withLock { $0 = $0 ?? change }
      return KoruAnswer(writing: { try state.write(to: &$0) })
    case "languages":
      let languages = Locale.preferredLanguages
      return .value(languages.isEmpty ? ["en"] : languages, KoruCodecs.array(KoruCodecs.string))
    default: throw KoruError.malformed
    }
  }
}

extension AppSettings.State {
  func write(to writer: inout KoruWriter) throws {
    for flag in [isOnline, isActive, hasDataDirectory, environment != nil] { writer.bool(flag) }
    guard let environment else { return }
    writer.index(environment.count)
    for name in environment.keys.sorted() {
      try writer.string(name)
      try writer.string(environment[name] ?? "")
    }
  }
}
