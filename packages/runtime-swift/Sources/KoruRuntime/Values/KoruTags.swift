/// What tells the cases of an open union apart, for its `Codable` conformance.
package struct KoruTags {
  private let name: String
  /// The tags of each known case. None for a case that is no object.
  private let cases: [[KoruJSON]]
  /// The tags of the cases that have no native form.
  private let leftOut: [KoruJSON]
  /// The cases that are literals. Another value of their type is unknown too, and is its own tag.
  private let literals: [KoruJSON]

  /// - Parameters:
  ///   - name: The property that is the tag.
  ///   - json: A list of the three lists above.
  /// - Throws: If that is no JSON.
  package init(_ name: String, _ json: String) throws {
    let lists = try KoruLiterals(json).values.map(\.items)
    (self.name, cases, leftOut, literals) = (name, lists[0].map(\.items), lists[1], lists[2])
  }

  /// The tag and the JSON of the value, if it is of no known case.
  package func decodeUnknown<Tag: Codable>(from decoder: any Decoder) throws -> (tag: Tag, json: KoruJSON)? {
    guard let object = try? decoder.container(keyedBy: PropertyKey.self) else {
      let json = try KoruJSON(from: decoder)
      return isUnknown(literal: json) ? (try KoruCoded<Tag>(from: decoder).value, json) : nil
    }
    if isKnown(try object.decode(KoruJSON.self, forKey: PropertyKey(name))) { return nil }
    return (try object.decode(KoruCoded<Tag>.self, forKey: PropertyKey(name)).value, try KoruJSON(from: decoder))
  }

  /// The indexes of the cases that the value's tag allows.
  package func indexes(for decoder: any Decoder) throws -> [Int] {
    let tag = try (try? decoder.container(keyedBy: PropertyKey.self))?.decode(KoruJSON.self, forKey: PropertyKey(name))
    return cases.indices.filter { index in tag.map(cases[index].contains) ?? cases[index].isEmpty }
  }

  /// Throws unless it would be decoded as the same unknown case.
  package func encodeUnknown(_ tag: KoruJSON, _ json: KoruJSON, to encoder: any Encoder) throws {
    guard json[name] == tag ? !isKnown(tag) : json == tag && isUnknown(literal: json) else {
      let problem = "An unknown case has the tag \(tag), which is a known one, or is not that of its JSON."
      throw EncodingError.invalidValue(json, .init(codingPath: encoder.codingPath, debugDescription: problem))
    }
    try json.encode(to: encoder)
  }

  private func isKnown(_ tag: KoruJSON) -> Bool {
    leftOut.contains(tag) || cases.contains { $0.contains(tag) }
  }

  private func isUnknown(literal: KoruJSON) -> Bool {
    !literals.contains(literal)
      && literals.contains {
        switch ($0, literal) {
        case (.string, .string), (.number, .number): true
        default: false
        }
      }
  }
}

/// The fields that all the cases of an open union have are read from the JSON of an unknown one.
extension KoruJSON {
  package var koruString: String? { if case .string(let value) = self { value } else { nil } }
  package var koruBool: Bool? { if case .bool(let value) = self { value } else { nil } }
  package var koruDouble: Double? { if case .number(let value) = self { value } else { nil } }
  package var koruInt: Int? { koruDouble.flatMap { Int(exactly: $0) } }

  fileprivate var items: [KoruJSON] { if case .array(let items) = self { items } else { [] } }
}
