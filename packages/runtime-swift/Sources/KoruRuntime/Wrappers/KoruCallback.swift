/// Gives a closure an identity: TypeScript gets the same function each time, so a listener can be removed again.
///
///     let listener = KoruCallback { (count: Double) in print(count) }
///     try counter.on(listener: listener)
///     try counter.off(listener: listener)
public final class KoruCallback<Closure: Sendable>: Sendable {
  public let closure: Closure

  /// For any closure. Spell out its type, as in `KoruCallback<@Sendable (String) async throws -> Void>`.
  public init(closure: Closure) {
    self.closure = closure
  }
}

extension KoruCallback {
  public convenience init<R>(_ closure: @escaping @Sendable () throws -> R) where Closure == @Sendable () throws -> R {
    self.init(closure: closure)
  }

  public convenience init<A, R>(_ closure: @escaping @Sendable (A) throws -> R)
  where Closure == @Sendable (A) throws -> R {
    self.init(closure: closure)
  }

  public convenience init<A, B, R>(_ closure: @escaping @Sendable (A, B) throws -> R)
  where Closure == @Sendable (A, B) throws -> R {
    self.init(closure: closure)
  }

  public convenience init<A, B, C, R>(_ closure: @escaping @Sendable (A, B, C) throws -> R)
  where Closure == @Sendable (A, B, C) throws -> R {
    self.init(closure: closure)
  }
}
