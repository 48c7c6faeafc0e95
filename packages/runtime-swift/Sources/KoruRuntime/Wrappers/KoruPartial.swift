/// For a type that leaves out optional methods of a generated protocol, where TypeScript tests whether they are there.
public protocol KoruPartial {
  /// Their names in TypeScript, which then has no such properties. It is read when the value first crosses.
  var koruOmitted: Set<String> { get }
}

extension KoruAnswer {
  package static func lacks(_ method: String, in target: any Sendable) -> KoruAnswer {
    .value((target as? any KoruPartial)?.koruOmitted.contains(method) ?? false, KoruCodecs.bool)
  }
}
