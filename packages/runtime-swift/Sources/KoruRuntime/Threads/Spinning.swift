import Foundation

#if !canImport(Darwin)
  internal import KoruJavaScriptCore
#endif

/// Waits for another thread without sleeping. All times are in nanoseconds.
enum Spinning {
  static let patience: UInt64 = 50_000
  #if canImport(Darwin)
    /// There a thread that yields drops to the lowest priority for a while, which the main thread must never do.
    private static let betweenYields = UInt64.max
  #else
    /// Yielding takes as long as a call. But with one core, it is the only way for the other thread to get on.
    private static let betweenYields: UInt64 = ProcessInfo.processInfo.activeProcessorCount > 1 ? 10_000 : 0
  #endif
  /// A condition takes a lock, which the other thread needs too.
  private static let betweenLooks: UInt64 = 150

  static var now: UInt64 { DispatchTime.now().uptimeNanoseconds }

  /// False if the condition has not come to hold.
  static func wait(until condition: () -> Bool) -> Bool {
    let start = now
    var lastYield = start
    while !condition() {
      let looked = now
      guard looked - start < patience else { return false }
      if looked - lastYield >= betweenYields {
        sched_yield()
        lastYield = looked
      }
      repeat { pause() } while now - looked < betweenLooks
    }
    return true
  }

  static func pause() {
    #if !canImport(Darwin)
      koruPause()
    #endif
  }
}
