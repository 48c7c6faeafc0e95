/// Equality for a generated type that holds what Swift cannot compare: a protocol's value or a closure.
///
/// Objects are compared by identity, other values by their parts, and closures not at all.
public protocol KoruReflected: Hashable {}

extension KoruReflected {
  public static func == (a: Self, b: Self) -> Bool {
    haveEqualChildren(a, b)
  }

  public func hash(into hasher: inout Hasher) {
    for child in Mirror(reflecting: self).children {
      if let value = child.value as? any Hashable { hasher.combine(value) }
    }
  }
}

private func haveEqualChildren(_ a: Any, _ b: Any) -> Bool {
  let (left, right) = (Mirror(reflecting: a), Mirror(reflecting: b))
  if left.displayStyle == .enum, left.children.isEmpty { return "\(a)" == "\(b)" }
  return haveEqualFields(left, right)
}

func haveEqualFields(_ left: Mirror, _ right: Mirror) -> Bool {
  if let a = left.superclassMirror, let b = right.superclassMirror, !haveEqualFields(a, b) { return false }
  return left.children.elementsEqual(right.children) { $0.label == $1.label && areEqual($0.value, $1.value) }
}

private func areEqual(_ a: Any, _ b: Any) -> Bool {
  if let a = a as? any Equatable { return a.isEqual(to: b) }
  guard type(of: a) == type(of: b) else { return false }
  if type(of: a) is AnyClass { return a as AnyObject === b as AnyObject }
  if Mirror(reflecting: a).displayStyle == .dictionary, let a = a as? [AnyHashable: Any],
    let b = b as? [AnyHashable: Any]
  {
    return a.count == b.count && a.allSatisfy { key, value in b[key].map { areEqual(value, $0) } ?? false }
  }
  return haveEqualChildren(a, b)
}

/// False for values that Swift cannot compare.
func areKnownEqual<Value>(_ a: Value, _ b: Value) -> Bool {
  (a as? any Equatable)?.isEqual(to: b) ?? false
}

extension Equatable {
  fileprivate func isEqual(to other: Any) -> Bool {
    self == other as? Self
  }
}
