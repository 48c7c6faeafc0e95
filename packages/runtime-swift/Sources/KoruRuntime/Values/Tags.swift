// A tag is a number of the protocol that says which of several forms follows.

extension KoruReader {
  mutating func tag<Tag: RawRepresentable<Int>>() throws -> Tag {
    guard let tag = Tag(rawValue: try int()) else { throw KoruError.malformed }
    return tag
  }
}

extension KoruWriter {
  mutating func tag(_ tag: some RawRepresentable<Int>) {
    index(tag.rawValue)
  }
}
