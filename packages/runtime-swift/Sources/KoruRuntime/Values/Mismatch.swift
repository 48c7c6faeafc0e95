/// A value that cannot cross. It gathers its path on the way out.
struct Mismatch: Error {
  let problem: String
  /// Innermost step first.
  var path: [String] = []

  static let tooLarge = Mismatch(problem: "more than \(Limit.bytes >> 20) MiB in one call; send it as a stream")
  static let tooMany = Mismatch(problem: "more than \(Limit.slots) values in one call; send them as a stream")

  /// Adds a field's name, or a subscript in its brackets.
  static func within(_ error: any Error, _ step: String) -> any Error {
    guard var mismatch = error as? Mismatch else { return error }
    mismatch.path.append(step.hasPrefix("[") ? step : ".\(step)")
    return mismatch
  }

  /// The error that callers see.
  static func reported(_ error: any Error) -> any Error {
    guard let mismatch = error as? Mismatch else { return error }
    let steps = mismatch.path.reversed().prefix(25).joined() + (mismatch.path.count > 25 ? "..." : "")
    let path = steps.isEmpty ? "arguments" : steps.drop { $0 == "." }
    return KoruError(name: "TypeError", message: "\(path): \(mismatch.problem)", code: KoruError.valueCode)
  }
}

/// Counts the levels of a value, and stops before the thread's stack runs out, which is small on Apple's systems.
struct Nesting {
  private static let reserve: UInt = 96 << 10
  private(set) var depth = 0

  mutating func enter() throws {
    depth += 1
    if depth > 16 { try check() }
  }

  mutating func leave() {
    depth -= 1
  }

  private func check() throws {
    // The outermost step is the argument or the result itself, and the innermost may be a leaf.
    guard depth <= Limit.depth + 2 else { throw Mismatch(problem: "nested more than \(Limit.depth) levels deep") }
    guard ThreadStack.room > Self.reserve else {
      throw Mismatch(problem: "nested too deeply for the stack of this thread")
    }
  }
}
