/// A protocol rather than a closure, so that generated code can call deprecated members without a warning.
package protocol KoruAnswering: Sendable {
  /// Calls a member of a Swift value that implements a generated protocol. Nil if the value has no such member.
  func answer(_ member: Int, _ target: any Sendable, _ reader: inout KoruReader) throws -> KoruAnswer?
}

/// What live reload needs of a package.
package struct KoruDevelopment: Sendable {
  /// The script that runs before each bundle, and hands what the app holds over to the next.
  let reloader: String
  /// The record of the wire as JSON, for which the dev server builds.
  let wire: String

  package init(reloader: String, wire: String) {
    self.reloader = reloader
    self.wire = wire
  }
}

/// What generated code tells the engine of its module.
package struct KoruModule: Sendable {
  let name: String
  package var bundle: String
  package var checksum: String
  /// The id by which the package asks for its updates: a SHA-256, in hex, over its wire and its built-in bundle.
  package var release: String
  /// Nil unless the package was built for debugging.
  let development: KoruDevelopment?
  /// The wrapper with this number, around a TypeScript object.
  let makeWrapper: @Sendable (Int, KoruTarget) -> KoruObject?
  let answers: any KoruAnswering
  /// Reads the fields of the typed error with this number.
  let readError: @Sendable (Int, KoruError, inout KoruReader) throws -> any KoruFailure
  /// Writes the number of the error's type, or -1, and its fields.
  let writeError: @Sendable (any Error, inout KoruWriter) throws -> Void
  /// Whether observers keep the last good state while a state cannot cross. Otherwise they fail.
  let survivesBadStates: Bool

  package init(
    name: String, bundle: String, checksum: String, release: String, development: KoruDevelopment?,
    makeWrapper: @escaping @Sendable (Int, KoruTarget) -> KoruObject?,
    answers: any KoruAnswering,
    readError: @escaping @Sendable (Int, KoruError, inout KoruReader) throws -> any KoruFailure,
    writeError: @escaping @Sendable (any Error, inout KoruWriter) throws -> Void,
    survivesBadStates: Bool = false
  ) {
    self.name = name
    self.bundle = bundle
    self.checksum = checksum
    self.release = release
    self.development = development
    self.makeWrapper = makeWrapper
    self.answers = answers
    self.readError = readError
    self.writeError = writeError
    self.survivesBadStates = survivesBadStates
  }
}
