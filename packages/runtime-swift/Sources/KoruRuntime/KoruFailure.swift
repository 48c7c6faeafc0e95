import Foundation

/// Any failure from TypeScript: a `KoruError`, or the type of an error class that a `@throws` names.
public protocol KoruFailure: LocalizedError, CustomNSError, CustomStringConvertible {
  /// What every error has.
  var koruError: KoruError { get }
}

extension KoruFailure {
  public var name: String { koruError.name }
  public var message: String { koruError.message }
  public var code: String? { koruError.code }
  public var cause: KoruError? { koruError.cause }
  public var stack: String { koruError.stack }
  public var errorDescription: String? { koruError.message }
  public var localizedDescription: String { koruError.message }
  public var description: String { "\(koruError.name): \(koruError.message)" }
}

extension KoruFailure {
  /// The first Swift error among its causes, such as the `URLError` of a failed `fetch`.
  public var underlyingError: (any Error)? {
    koruError.original ?? koruError.cause?.underlyingError
  }

  /// The TypeScript frames of `stack`, innermost first, for a crash reporter.
  public var stackFrames: [KoruStackFrame] {
    koruError.stack.split(separator: "\n").compactMap(KoruStackFrame.init)
  }

  public static var errorDomain: String { "KoruError" }

  /// The `code` if that is a whole number, and else 1. `userInfo` has it as text.
  public var errorCode: Int { koruError.code.flatMap { Int($0) } ?? 1 }

  public var errorUserInfo: [String: Any] {
    let error = koruError
    var info: [String: Any] = [NSLocalizedDescriptionKey: error.message, "name": error.name, "stack": error.stack]
    info["code"] = error.code
    if let underlying = error.cause.map({ $0.original ?? $0 }) { info[NSUnderlyingErrorKey] = underlying }
    return info
  }
}

/// One call in the stack of a TypeScript error.
public struct KoruStackFrame: Hashable, Sendable {
  /// Empty for a function without a name.
  public let function: String
  /// Relative to the annotated module.
  public let file: String
  public let line: Int

  /// Reads `function@file:line`. A file's path may hold an `@` too.
  fileprivate init?(_ text: Substring) {
    guard let colon = text.lastIndex(of: ":"), let line = Int(text[colon...].dropFirst()) else { return nil }
    let at = text[..<colon].firstIndex(of: "@").flatMap { text[..<$0].contains("/") ? nil : $0 }
    function = String(text[..<(at ?? text.startIndex)])
    file = String(text[(at.map(text.index(after:)) ?? text.startIndex)..<colon])
    self.line = line
  }
}

/// The base of the generated errors that extend one another, as structs cannot. All their fields are constants.
open class KoruErrorObject: KoruFailure, Hashable, @unchecked Sendable {
  private let common: KoruError

  package init(koruError: KoruError) {
    common = koruError
  }

  public var koruError: KoruError { common.carrying(self) }

  public static func == (a: KoruErrorObject, b: KoruErrorObject) -> Bool {
    type(of: a) == type(of: b) && haveEqualFields(Mirror(reflecting: a), Mirror(reflecting: b))
  }

  public func hash(into hasher: inout Hasher) {
    hasher.combine(common)
  }
}
