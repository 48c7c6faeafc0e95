import Foundation

/// Any failure from TypeScript: a `KoruError`, or the type of an error class that a `@throws` names.
public protocol KoruFailure: LocalizedError, CustomStringConvertible {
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
