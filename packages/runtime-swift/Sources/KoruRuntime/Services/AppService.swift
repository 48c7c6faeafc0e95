import Foundation

/// The app's settings, and the user's languages.
struct AppService: Service {
  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    switch operation {
    case "watch":
      let state = reader.engine.guarded.withLock { guarded in
        guarded.app.isWatched = true
        return guarded.app.state
      }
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
