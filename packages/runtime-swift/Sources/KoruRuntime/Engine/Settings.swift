import Foundation

/// All that the app has set on an engine. Its sessions share this, so a restart keeps it.
struct Settings {
  var onUncaughtError: @Sendable (any Error) -> Void = printUncaught
  var onLog: @Sendable (KoruEngine.LogLevel, String) -> Void = printLog
  var httpClient: (any KoruHTTPClient)? = KoruURLSessionClient.shared
  /// Nil until the app has chosen.
  var webSocketClient: (any KoruWebSocketClient)??
  var storage: (any KoruStorage)?
  /// Whether any script so far has had `localStorage`, and so must hear when the storage comes or goes.
  var usesStorage = false
  var app = AppSettings()
  var checksStates = isDebugBuild
  var stallTimeout: TimeInterval?
  /// Whether the engine is never freed.
  var isLasting = false
  /// Gives the code that a session tries before the built-in bundle.
  var codeSource: (any CodeSource)?
  #if DEBUG
    var devServer: URL?
  #endif

  /// What `WebSocket` goes through.
  var socketClient: (any KoruWebSocketClient)? {
    webSocketClient ?? .some(httpClient as? any KoruWebSocketClient ?? KoruURLSessionClient.shared)
  }
}

/// Only a debug build evaluates an assertion.
private var isDebugBuild: Bool {
  var isEvaluated = false
  func evaluate() -> Bool {
    isEvaluated = true
    return true
  }
  assert(evaluate())
  return isEvaluated
}

@Sendable private func printLog(_ level: KoruEngine.LogLevel, _ text: String) {
  if level == .warn || level == .error { printToStandardError(text) } else { print(text) }
}
