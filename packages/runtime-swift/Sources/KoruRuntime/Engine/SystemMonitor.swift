import Foundation

#if canImport(Darwin)
  import Network
#endif
#if os(iOS)
  import UIKit
#endif

extension KoruEngine {
  /// From now on `isOnline` follows the system's network path, and `isActive` whether the app is in the foreground. On
  /// macOS, that is whether it is the active app. This does not keep the engine alive.
  ///
  /// On Linux it does nothing, so set the two properties yourself there.
  @available(iOSApplicationExtension, unavailable)
  public func followSystem() {
    #if canImport(Darwin)
      settings.replace(\.app.systemMonitor, with: SystemMonitor(for: self))
    #endif
  }
}

#if canImport(Darwin)
  /// Passes the system's news to an engine, until this is freed.
  @available(iOSApplicationExtension, unavailable)
  private final class SystemMonitor: @unchecked Sendable {
    private let network = NWPathMonitor()
    private let observers = Locked<[any NSObjectProtocol]>([])

    init(for engine: KoruEngine) {
      // A path that needs a connection, such as a VPN on demand, comes up when it is used.
      network.pathUpdateHandler = { [weak engine] in engine?.isOnline = $0.status != .unsatisfied }
      network.start(queue: DispatchQueue(label: "koru.network"))
      Task { @MainActor [weak self, weak engine] in
        if let engine { self?.followForeground(for: engine) }
      }
    }

    deinit {
      network.cancel()
      observers.withLock { for observer in $0 { NotificationCenter.default.removeObserver(observer) } }
    }

    @MainActor private func followForeground(for engine: KoruEngine) {
      #if os(iOS)
        // An alert or the Control Centre makes the app inactive for a moment, but leaves it in the foreground.
        engine.isActive = UIApplication.shared.applicationState != .background
        let news = [
          (UIApplication.willEnterForegroundNotification, true), (UIApplication.didBecomeActiveNotification, true),
          (UIApplication.didEnterBackgroundNotification, false),
        ]
      #else
        // By their names, so that a program without windows need not load AppKit.
        let news = [
          (Notification.Name("NSApplicationDidBecomeActiveNotification"), true),
          (Notification.Name("NSApplicationDidResignActiveNotification"), false),
        ]
      #endif
      for (name, isActive) in news {
        let observer = NotificationCenter.default.addObserver(forName: name, object: nil, queue: nil) {
          [weak engine] _ in engine?.isActive = isActive
        }
        observers.withLock { $0.append(observer) }
      }
    }
  }
#endif
