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
  public var description: String { "\(koruError.name): \(koruError.message)" }
}
