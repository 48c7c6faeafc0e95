/// What `localStorage` keeps its items in. It is called on the engine's queue, and TypeScript gets what it throws.
public protocol KoruStorage: Sendable {
  /// In an order that stays the same while no item is added or removed.
  func keys() throws -> [String]
  func get(_ key: String) throws -> String?
  func set(_ key: String, _ value: String) throws
  func remove(_ key: String) throws
  /// Removes every item. By default it calls `remove` for each.
  func clear() throws
}

extension KoruStorage {
  public func clear() throws {
    for key in try keys() { try remove(key) }
  }
}

/// Keeps its items for as long as it lives. Several engines may share it.
public final class KoruMemoryStorage: KoruStorage {
  private let items = Locked(StoredItems())

  public init() {}

  public func keys() throws -> [String] { items.withLock { $0.keys() } }
  public func get(_ key: String) throws -> String? { items.withLock { $0[key] } }
  public func set(_ key: String, _ value: String) throws { items.withLock { $0.apply([key, value]) } }
  public func remove(_ key: String) throws { items.withLock { $0.apply([key]) } }
  public func clear() throws { items.withLock { $0.apply([]) } }
}
