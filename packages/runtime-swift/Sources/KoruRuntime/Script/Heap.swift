/// A collection that gives its least item first. Adding and taking one take logarithmic time.
struct Heap<Item: Comparable> {
  /// The children of the item at `n` are at `2n + 1` and `2n + 2`, and neither is less than it.
  private var items: [Item] = []

  var count: Int { items.count }

  var least: Item? { items.first }

  mutating func insert(_ item: Item) {
    var at = items.count
    items.append(item)
    while at > 0, items[at] < items[(at - 1) / 2] {
      items.swapAt(at, (at - 1) / 2)
      at = (at - 1) / 2
    }
  }

  mutating func removeLeast() {
    items.swapAt(0, items.count - 1)
    items.removeLast()
    var at = 0
    while 2 * at + 1 < items.count {
      var child = 2 * at + 1
      if child + 1 < items.count, items[child + 1] < items[child] { child += 1 }
      guard items[child] < items[at] else { return }
      items.swapAt(at, child)
      at = child
    }
  }

  mutating func keep(where isKept: (Item) -> Bool) {
    items = items.filter(isKept).sorted()
  }
}
