import Foundation

/// Notes which arguments a caller left out, for a method to which a subclass in TypeScript gives other defaults.
///
/// Swift evaluates a default right before the call, whose body then takes the note.
public enum KoruDefault {
  private static let key: pthread_key_t = {
    var key = pthread_key_t()
    pthread_key_create(&key, nil)
    return key
  }()

  /// A bit for each parameter.
  private static var omitted: Int {
    get { Int(bitPattern: pthread_getspecific(key)) }
    set { pthread_setspecific(key, UnsafeRawPointer(bitPattern: newValue)) }
  }

  /// The default of the parameter at this index. Only generated code has a use for it.
  public static func of<Value>(_ index: Int, _ value: Value) -> Value {
    omitted |= 1 << index
    return value
  }

  /// An implementation in Swift just gets the values.
  package static func keep(for receiver: Any) {
    if !(receiver is KoruObject) { omitted = 0 }
  }

  static func take() -> Int {
    defer { omitted = 0 }
    return omitted
  }
}

/// The note of `KoruDefault`, as the last default argument of an async method, whose body may run on another thread.
public struct KoruOmitted: Sendable {
  let bits = KoruDefault.take()

  /// Only generated code has a use for it.
  public init() {}
}
