import Foundation

/// What the app has told its engine about its surroundings.
struct AppSettings: Sendable {
  enum Directory {
    case chosen(URL?)
    /// Worked out only when it is needed.
    case standard(@Sendable () -> URL)

    var url: URL? {
      switch self {
      case .chosen(let url): url
      case .standard(let find): find()
      }
    }
  }

  /// The part of the settings that the bundle sees.
  struct State: Equatable {
    var isOnline = true
    var isActive = true
    var hasDataDirectory = false
    /// Nil until the app sets one.
    var environment: [String: String]?
  }

  var state = State()
  var directory = Directory.chosen(nil)
  /// Counts the changes of `state`.
  var lastChange = 0
  /// Whether any script so far has asked to hear of each change.
  var isWatched = false
  /// What `followSystem` has started. It stops when it is freed.
  var systemMonitor: (any Sendable)?
}

extension KoruEngine {
  /// The folder in which `indexedDB` and `node:sqlite` keep their files. It is made at its first use, and serves one
  /// engine at a time. Without one, `indexedDB` is absent.
  ///
  /// Set it before the first call. Once the engine has opened a file it keeps its folder until `restart()`, and an
  /// attempt to change that goes to `onUncaughtError`.
  public var dataDirectory: URL? {
    get { settings.withLock { $0.app.directory }.url }
    set {
      let isRefused = changeSettings { settings in
        if session.guarded.withLock({ $0.isDirectoryInUse }) { return settings.directory.url?.path != newValue?.path }
        settings.directory = .chosen(newValue)
        settings.state.hasDataDirectory = newValue != nil
        return false
      }
      guard isRefused else { return }
      let message =
        "The dataDirectory of \(label) stays \(dataDirectory?.path ?? ""), since the engine has opened a file there. "
        + "To use another folder, restart the engine first, or make another engine."
      let error = KoruError(name: "InvalidStateError", message: message, code: KoruError.dataDirectoryCode)
      session.enqueue { [session] in session.report(error) }
    }
  }

  /// What TypeScript reads as `process.env` and `import.meta.env`. Set it before the first call, since a module may
  /// read it as it loads.
  public var environment: [String: String] {
    get { settings.withLock { $0.app.state.environment } ?? [:] }
    set { changeSettings { $0.state.environment = newValue } }
  }

  /// What TypeScript reads as `navigator.onLine`. It is true until it is set. Each change fires `online` or `offline`.
  public var isOnline: Bool {
    get { settings.withLock { $0.app.state.isOnline } }
    set { changeSettings { $0.state.isOnline = newValue } }
  }

  /// Whether the app is in the foreground. It is true until it is set. Each change fires `focus` or `blur`, and
  /// `visibilitychange`.
  public var isActive: Bool {
    get { settings.withLock { $0.app.state.isActive } }
    set { changeSettings { $0.state.isActive = newValue } }
  }

  /// Gives the engine a data directory that is private to the app and the module.
  package func keepingDataByDefault() -> KoruEngine {
    changeSettings { [name = module.name] settings in
      settings.directory = .standard { standardDirectory(for: name) }
      settings.state.hasDataDirectory = true
    }
    return self
  }

  private func changeSettings<Value>(_ change: (inout AppSettings) -> Value) -> Value {
    settings.withLock { settings in
      let before = settings.app.state
      let result = change(&settings.app)
      guard settings.app.state != before else { return result }
      settings.app.lastChange += 1
      guard settings.app.isWatched else { return result }
      let (state, number) = (settings.app.state, settings.app.lastChange)
      // Still under the lock, so that the bundle hears of the changes in the order in which they were made.
      session.announce(.appChanged, state.write) { $0.used(AppService.self)?.awaits(change: number) == true }
      return result
    }
  }
}

/// Each component says that it is a folder, since Foundation would otherwise ask the disk.
private func standardDirectory(for module: String) -> URL {
  var folder = FileManager.default.urls(for: .applicationSupportDirectory, in: .userDomainMask)[0]
  #if os(macOS) || os(Linux)
    // All programs of a user share that folder, unless they are in a sandbox.
    let app = Bundle.main.bundleIdentifier ?? ProcessInfo.processInfo.processName
    folder = folder.appendingPathComponent(app, isDirectory: true)
  #endif
  folder = folder.appendingPathComponent("Koru", isDirectory: true)
  return folder.appendingPathComponent(module, isDirectory: true)
}
