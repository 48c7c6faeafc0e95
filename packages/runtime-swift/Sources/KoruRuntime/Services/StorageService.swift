/// The items of `localStorage`, in the app's `KoruStorage`.
struct StorageService: Service {
  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer {
    let storage = reader.session.settings.withLock { settings in
      settings.usesStorage = true
      return settings.storage
    }
    if operation == "isPresent" { return .value(storage != nil, KoruCodecs.bool) }
    guard let storage else {
      throw KoruError(name: "InvalidStateError", message: "This engine has no storage any more.")
    }
    switch operation {
    case "keys": return .value(try storage.keys(), KoruCodecs.array(KoruCodecs.string))
    case "count": return .value(try storage.keys().count, KoruCodecs.int)
    case "key":
      let (index, keys) = try (reader.int(), storage.keys())
      return .value(keys.indices.contains(index) ? keys[index] : nil, KoruCodecs.optional(KoruCodecs.string))
    case "get": return .value(try storage.get(reader.string()), KoruCodecs.optional(KoruCodecs.string))
    case "set": return .value(try storage.set(reader.string(), reader.string()), KoruCodecs.void)
    case "remove": return .value(try storage.remove(reader.string()), KoruCodecs.void)
    case "clear": return .value(try storage.clear(), KoruCodecs.void)
    default: throw KoruError.malformed
    }
  }
}
