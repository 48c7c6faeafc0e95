/// The slots of a message in its direct form, of which there are at most `Limit.directSlots`.
struct DirectSlots {
  enum Slot {
    case number(Double)
    case bool(Bool)
    /// An index into the message's strings.
    case string(Int)
  }

  private(set) var count = 0
  private var values = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
  /// A bit for each slot of that kind.
  private var bools = 0
  private var strings = 0

  @inline(__always)
  mutating func append(_ slot: Slot) {
    let index = count
    let value: Double
    switch slot {
    case .number(let number): value = number
    case .bool(let bool): (value, bools) = (bool ? 1 : 0, bools | 1 &<< index)
    case .string(let string): (value, strings) = (Double(string), strings | 1 &<< index)
    }
    precondition(index < Limit.directSlots)
    withUnsafeMutableBytes(of: &values) { $0.storeBytes(of: value, toByteOffset: index * 8, as: Double.self) }
    count = index + 1
  }

  @inline(__always)
  subscript(index: Int) -> Slot {
    let value = withUnsafeBytes(of: values) { $0.load(fromByteOffset: index * 8, as: Double.self) }
    if bools &>> index & 1 == 1 { return .bool(value != 0) }
    return strings &>> index & 1 == 1 ? .string(Int(value)) : .number(value)
  }
}
