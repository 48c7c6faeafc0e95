import Foundation

#if !canImport(Darwin)
  internal import KoruJavaScriptCore
#endif

/// A pointer of which each thread has its own.
struct ThreadLocal: Sendable {
  private let key: pthread_key_t

  init() {
    var key = pthread_key_t()
    pthread_key_create(&key, nil)
    self.key = key
  }

  var pointer: UnsafeRawPointer? {
    get { UnsafeRawPointer(pthread_getspecific(key)) }
    nonmutating set { pthread_setspecific(key, newValue) }
  }
}

/// The stack of the current thread.
enum ThreadStack {
  static let ofEngine = 8 << 20
  private static let knownSize = ThreadLocal()
  private static let knownLowest = ThreadLocal()
  /// What a script needs to catch an error, and to describe it.
  private static let reserve: UInt = 512 << 10

  /// Whether a script recurses as deep here as on an engine's own thread. JavaScriptCore takes at most 5 MB.
  static var isLarge: Bool {
    if knownSize.pointer == nil { knownSize.pointer = UnsafeRawPointer(bitPattern: max(1, bounds.size)) }
    return Int(bitPattern: knownSize.pointer) >= 6 << 20
  }

  /// Whether Swift code that a script has called may call a script again.
  static var hasRoomForCall: Bool { room > reserve }

  /// How many bytes of it are still free.
  static var room: UInt {
    if knownLowest.pointer == nil { knownLowest.pointer = UnsafeRawPointer(bitPattern: max(1, bounds.lowest)) }
    var marker = 0
    return withUnsafePointer(to: &marker) { UInt(bitPattern: $0) } &- UInt(bitPattern: knownLowest.pointer)
  }

  private static var bounds: (lowest: UInt, size: Int) {
    #if canImport(Darwin)
      let size = pthread_get_stacksize_np(pthread_self())
      return (UInt(bitPattern: pthread_get_stackaddr_np(pthread_self())) - UInt(size), size)
    #else
      var attributes = pthread_attr_t()
      guard pthread_getattr_np(pthread_self(), &attributes) == 0 else { return (0, 0) }
      defer { pthread_attr_destroy(&attributes) }
      var address: UnsafeMutableRawPointer?
      var size = 0
      pthread_attr_getstack(&attributes, &address, &size)
      return (UInt(bitPattern: address), size)
    #endif
  }
}
