import Dispatch

/// Holds back the items of a fast stream for a moment, since waking a consumer costs more than making an item.
final class Batch<Item> {
  enum Status {
    /// The items should be handed over now.
    case due
    /// The first item is held, and should be handed over once the engine has returned, at the latest.
    case begun
    case waiting
  }

  /// An item that took longer than this many nanoseconds to come is not held.
  private static var longestGap: UInt64 { 50_000 }

  let items = Ring<Item>()
  private let limit: Int
  @exclusivity(unchecked) private var lastArrival: UInt64 = 0

  init(limit: Int) {
    self.limit = min(limit, 128)
  }

  func add(_ item: Item) -> Status {
    let now = DispatchTime.now().uptimeNanoseconds
    defer { lastArrival = now }
    items.append(item)
    if now - lastArrival > Self.longestGap || items.count >= limit { return .due }
    return items.count == 1 ? .begun : .waiting
  }
}
