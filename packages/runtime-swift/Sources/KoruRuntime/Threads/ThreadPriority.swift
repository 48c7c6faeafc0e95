import Foundation

/// The priority of an engine's thread. Only Apple's systems have priorities that an app can set.
struct ThreadPriority: Sendable {
  #if canImport(Darwin)
    /// Nil while the thread does not run.
    private let thread = Locked<pthread_t?>(nil)

    static func set(of thread: Thread) {
      thread.qualityOfService = .userInitiated
    }

    /// The engine's thread runs all of its life in here.
    func own(during life: () -> Void) {
      thread.withLock { $0 = pthread_self() }
      life()
      thread.withLock { $0 = nil }
    }

    /// Raises the engine's thread to the caller's priority, which a semaphore would not do.
    func lend(during wait: () -> Void) {
      let wanted = qos_class_self()
      guard wanted.rawValue > QOS_CLASS_USER_INITIATED.rawValue else { return wait() }
      let loan: pthread_override_t? = thread.withLock { thread in
        guard let thread else { return nil }
        return pthread_override_qos_class_start_np(thread, wanted, 0)
      }
      wait()
      if let loan { pthread_override_qos_class_end_np(loan) }
    }
  #else
    static func set(of thread: Thread) {}

    func own(during life: () -> Void) { life() }

    func lend(during wait: () -> Void) { wait() }
  #endif
}
