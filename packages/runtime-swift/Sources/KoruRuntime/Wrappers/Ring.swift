/// A first-in, first-out queue. Where the item's type is not known, it is several times faster than arrays.
final class Ring<Item> {
  @exclusivity(unchecked) private var items = UnsafeMutablePointer<Item>.allocate(capacity: 1)
  @exclusivity(unchecked) private var capacity = 1
  @exclusivity(unchecked) private var first = 0
  @exclusivity(unchecked) private(set) var count = 0

  deinit {
    removeAll()
    items.deallocate()
  }

  func append(_ item: Item) {
    if count == capacity { grow() }
    (items + (first + count) % capacity).initialize(to: item)
    count += 1
  }

  func takeFirst() -> Item? {
    guard count > 0 else { return nil }
    defer { (first, count) = ((first + 1) % capacity, count - 1) }
    return (items + first).move()
  }

  func moveAll(to other: Ring) {
    while let item = takeFirst() { other.append(item) }
  }

  func removeAll() {
    while case .some = takeFirst() {}
  }

  private func grow() {
    let larger = UnsafeMutablePointer<Item>.allocate(capacity: capacity * 2)
    larger.moveInitialize(from: items + first, count: capacity - first)
    (larger + capacity - first).moveInitialize(from: items, count: first)
    items.deallocate()
    (items, capacity, first) = (larger, capacity * 2, 0)
  }
}
