/// The wrappers of the stores that `readonly` properties hold, so that only the first reading waits for the engine.
struct KeptStores {
  /// The stores of each owner, by member. Those of static properties have no owner.
  fileprivate var held: [ObjectIdentifier?: [Int: KoruObject]] = [:]
  /// Those that must not be held, since they would then never be freed. They serve while the app holds them.
  fileprivate var known: [ObjectIdentifier?: [Int: Weak<KoruObject>]] = [:]
  /// The annotated constants that keep a store.
  fileprivate var constants: Set<KoruObject> = []
  /// Whether the engine is never freed, so that it may hold wrappers, each of which holds it.
  fileprivate var isLasting = false

  /// Whether holding `store` means holding `owner`, as when a store has a property for its parent.
  fileprivate func leads(from store: KoruObject, to owner: ObjectIdentifier) -> Bool {
    var (seen, next) = (Set<ObjectIdentifier>(), [store])
    while let handle = next.popLast()?.koruTarget.handle.map(ObjectIdentifier.init) {
      if handle == owner { return true }
      if seen.insert(handle).inserted { next += held[handle, default: [:]].values }
    }
    return false
  }
}

extension KoruTarget {
  /// Reads a `readonly` property that holds a store.
  package func fixed<Value>(_ member: Int, _ result: KoruCodec<Value>) throws -> Value {
    let owner = handle.map(ObjectIdentifier.init)
    let (held, known) = session.keptStores.withLock { ($0.held[owner]?[member], $0.known[owner]?[member]) }
    if let store = held ?? known?.value, !session.isClosed, let value = store as? Value { return value }
    let value = try call(member, result)
    // A callback may come from the owner's constructor, which can still assign to the property.
    if let store = value as? KoruObject, !session.isEntered { keep(store, as: member) }
    return value
  }

  private func keep(_ store: KoruObject, as member: Int) {
    let owner = handle.map(ObjectIdentifier.init)
    let constant = session.guarded.withLock { $0.constants }.values.lazy.compactMap(\.value)
      .first { $0.koruTarget.handle === handle }
    session.keptStores.withLock { stores in
      handle?.keepsStores = true
      if let constant, stores.isLasting { stores.constants.insert(constant) }
      let mayHold = owner.map { !stores.leads(from: store, to: $0) } ?? stores.isLasting
      if !mayHold {
        stores.known[owner, default: [:]][member] = Weak(value: store)
      } else if stores.held[owner]?[member] == nil {
        stores.held[owner, default: [:]][member] = store
      }
    }
    if session.isClosed { session.dropAllStores() }
  }
}

// What is dropped is freed after the lock, since a store may keep others.
extension Session {
  /// From now on it keeps the stores of static properties and of constants, until it is closed.
  func keepStoresForGood() {
    keptStores.withLock { $0.isLasting = true }
  }

  func dropStores(of owner: ObjectIdentifier) {
    _ = keptStores.withLock { ($0.held.removeValue(forKey: owner), $0.known.removeValue(forKey: owner)) }
  }

  func dropAllStores() {
    keptStores.replace(\.self, with: KeptStores())
  }
}
