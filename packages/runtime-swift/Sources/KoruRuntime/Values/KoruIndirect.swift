/// Keeps a field on the heap, so that a struct can hold a value of its own type. It remains a value.
@propertyWrapper
public indirect enum KoruIndirect<Value> {
  case value(Value)

  public init(wrappedValue: Value) {
    self = .value(wrappedValue)
  }

  public var wrappedValue: Value {
    get {
      switch self {
      case .value(let value): value
      }
    }
    set { self = .value(newValue) }
  }
}

extension KoruIndirect: Equatable where Value: Equatable {}
extension KoruIndirect: Hashable where Value: Hashable {}
extension KoruIndirect: Sendable where Value: Sendable {}

extension KoruIndirect: CustomDebugStringConvertible {
  public var debugDescription: String { String(reflecting: wrappedValue) }
}
