import Foundation

/// What TypeScript threw, or why a call could not be made.
///
/// An error class that a `@throws` names has a type of its own instead. Both are a `KoruFailure`.
public struct KoruError: KoruFailure, Hashable {
  /// The `code` of a call on an engine that has been closed, or on what is left from before a restart.
  public static let closedCode = "KORU_CLOSED"
  /// The `code` of every call on an engine whose bundle failed to load.
  public static let loadCode = "KORU_LOAD"
  /// The `code` of a value that cannot cross. The message starts with its path.
  public static let valueCode = "KORU_VALUE"
  /// The `code` of what `KoruEngine.checksStates` finds. The message starts with the path of the change.
  public static let changedInPlaceCode = "KORU_CHANGED_IN_PLACE"
  /// The `code` of a call that was refused because engines would wait for each other for ever.
  public static let deadlockCode = "KORU_DEADLOCK"
  /// The `code` of a call that was refused because Swift and TypeScript have called each other too deep.
  public static let depthCode = "KORU_DEPTH"
  /// The `code` of a data directory that is not set, cannot be made, or can no longer be changed.
  public static let dataDirectoryCode = "KORU_DATA_DIRECTORY"
  /// The `code` of a data directory that another engine or process is using.
  public static let dataInUseCode = "KORU_DATA_IN_USE"
  /// The `code` of a path that leaves the data directory.
  public static let dataPathCode = "KORU_DATA_PATH"
  /// The `code` of the report that a storage has set a damaged file aside. The message says where the file is now.
  public static let storageDamagedCode = "KORU_STORAGE_DAMAGED"
  /// The `code` of a key, a URL or a directory that `KoruUpdates` cannot use.
  public static let updateSettingsCode = "KORU_UPDATE_SETTINGS"
  /// The `code` of a manifest of updates that none of the app's keys has signed.
  public static let updateSignatureCode = "KORU_UPDATE_SIGNATURE"
  /// The `code` of a file that is no manifest of updates, or one in a later format.
  public static let updateFormatCode = "KORU_UPDATE_FORMAT"
  /// The `code` of a manifest for another module or release, or a script that is not the one that it names.
  public static let updateMismatchCode = "KORU_UPDATE_MISMATCH"
  /// The `code` of a manifest that is older than one which this device has seen.
  public static let updateReplayCode = "KORU_UPDATE_REPLAY"
  /// The `code` of a manifest whose time has run out.
  public static let updateExpiredCode = "KORU_UPDATE_EXPIRED"
  /// The `code` of a download that is longer than it may be.
  public static let updateTooLargeCode = "KORU_UPDATE_TOO_LARGE"
  /// The `code` of a download that failed, was refused or was too slow.
  public static let updateNetworkCode = "KORU_UPDATE_NETWORK"
  /// The `code` of a failure to read or write the directory of updates.
  public static let updateDiskCode = "KORU_UPDATE_DISK"
  /// The `code` of the news that an update does not load, and has given way to the last good code.
  public static let updateFailedCode = "KORU_UPDATE_FAILED"

  /// The `code` of the report that a script has not yielded within `KoruEngine.stallTimeout`.
  public static let stalledCode = "KORU_STALLED"
  /// The `code` of what could not come back after a live reload, such as a call that was under way.
  public static let reloadedCode = "KORU_RELOADED"

  /// Such as `TypeError`.
  public let name: String
  public let message: String
  /// The error's `code` property, if that is a string or a number.
  public let code: String?
  @KoruIndirect public private(set) var cause: KoruError?
  /// Names TypeScript files and lines. Empty if what was thrown has no stack.
  public let stack: String
  /// The same error with the fields of its class, if that has a type of its own: `error.typed as? RowError`.
  public private(set) var typed: (any KoruFailure)?
  /// The Swift error for which this stands, as the cause of a failed `fetch` does for a `URLError`.
  var original: (any Error)?

  public init(name: String = "Error", message: String, code: String? = nil, cause: KoruError? = nil, stack: String = "")
  {
    self.name = name
    self.message = message
    self.code = code
    self.cause = cause
    self.stack = stack
  }

  public var koruError: KoruError { self }

  package func carrying(_ typed: any KoruFailure) -> KoruError {
    var error = self
    error.typed = typed
    return error
  }

  /// Compares all but the stacks and `typed`.
  public static func == (a: KoruError, b: KoruError) -> Bool {
    a.name == b.name && a.message == b.message && a.code == b.code && a.cause == b.cause
  }

  public func hash(into hasher: inout Hasher) {
    hasher.combine(message)
  }

  static var closed: KoruError {
    KoruError(name: "EngineClosedError", message: "The engine is closed.", code: closedCode)
  }

  static var stillLoading: KoruError {
    KoruError(message: "The engine is still loading.", code: loadCode)
  }

  /// - Parameter engines: Each waits for the next, and the last is the first again.
  static func deadlock(among engines: [String]) -> KoruError {
    let circle = engines.dropFirst().joined(separator: ", which waits for ")
    let message = "This call would never end: \(engines[0]) would wait for \(circle). Make one of the calls async."
    return KoruError(name: "DeadlockError", message: message, code: deadlockCode)
  }

  static var tooDeep: KoruError {
    let message = "Swift and TypeScript have called each other until the thread's stack was full."
    return KoruError(name: "RangeError", message: message, code: depthCode)
  }

  /// For a member of a protocol that what conforms to it need not have.
  package static func notImplemented(_ what: String) -> KoruError {
    KoruError(name: "TypeError", message: "This Swift value does not implement \(what).")
  }

  static func failedToLoad(_ cause: any Error) -> KoruError {
    let cause = describing(cause)
    return KoruError(
      name: "EngineLoadError", message: "The bundle failed to load: \(cause.message)", code: loadCode, cause: cause,
      stack: cause.stack)
  }

  /// The bridge and the host disagree, which the checksum should have ruled out.
  static var malformed: KoruError {
    KoruError(name: "BridgeError", message: "The bridge sent a message that does not match the bindings.")
  }

  /// How TypeScript sees a Swift error.
  static func describing(_ error: any Error) -> KoruError {
    if let error = error as? any KoruFailure { return error.koruError }
    if error is CancellationError { return KoruError(name: "AbortError", message: "The job was cancelled.") }
    // On Linux, `localizedDescription` crashes for an error that is a class, unless that is `NSError`.
    let isFoundations = type(of: error) is AnyClass ? type(of: error) is NSError.Type : error is any CustomNSError
    let text = (error as? any LocalizedError)?.errorDescription ?? (isFoundations ? error.localizedDescription : nil)
    var described = KoruError(name: "\(type(of: error))", message: text ?? "\(error)")
    described.original = error
    return described
  }
}

func printToStandardError(_ text: String) {
  try? FileHandle.standardError.write(contentsOf: Data("\(text)\n".utf8))
}

/// What becomes of an error that nobody handles, unless the app says otherwise.
@Sendable func printUncaught(_ error: any Error) {
  let stack = (error as? any KoruFailure)?.stack ?? ""
  printToStandardError("Uncaught \(error)\(stack.isEmpty ? "" : "\n")\(stack)")
}
