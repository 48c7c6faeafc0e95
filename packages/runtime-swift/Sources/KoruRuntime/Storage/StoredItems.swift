/// The items of a storage, in memory.
struct StoredItems {
  /// A key and its value; only a key, to remove that item; or nothing, to remove all. A journal holds the same.
  typealias Change = [String]

  /// By each key's bytes, since Swift takes some different strings for equal.
  private var values: [[UInt8]: String] = [:]
  /// Nil once a key has come or gone.
  private var sortedKeys: [String]?
  /// The bytes of all keys and values.
  private(set) var size = 0

  var pairs: [[String]] { values.map { [String(decoding: $0, as: UTF8.self), $1] } }

  subscript(key: String) -> String? { values[Array(key.utf8)] }

  mutating func keys() -> [String] {
    let keys =
      sortedKeys ?? values.keys.sorted { $0.lexicographicallyPrecedes($1) }.map { String(decoding: $0, as: UTF8.self) }
    sortedKeys = keys
    return keys
  }

  mutating func apply(_ change: Change) {
    guard let key = change.first.map({ Array($0.utf8) }) else {
      self = StoredItems()
      return
    }
    let (old, new) = (values[key], change.count > 1 ? change[1] : nil)
    values[key] = new
    if let old { size -= key.count + old.utf8.count }
    if let new { size += key.count + new.utf8.count }
    if (old == nil) != (new == nil) { sortedKeys = nil }
  }
}
