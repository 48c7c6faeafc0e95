extension KoruError {
  static func update(_ code: String, _ message: String, cause: KoruError? = nil) -> KoruError {
    KoruError(name: "UpdateError", message: message, code: code, cause: cause, stack: cause?.stack ?? "")
  }

  static func badUpdateSettings(_ message: String) -> KoruError {
    update(updateSettingsCode, message)
  }
}

/// Gives a failure of the file system the code that the app is promised.
func onDisk<Value>(_ folder: String, _ work: () throws -> Value) throws -> Value {
  do {
    return try work()
  } catch  where !(error is KoruError) {
    let cause = KoruError.describing(error)
    let message = "The updates in \(folder) cannot be read or written: \(cause.message)"
    throw KoruError.update(KoruError.updateDiskCode, message, cause: cause)
  }
}
