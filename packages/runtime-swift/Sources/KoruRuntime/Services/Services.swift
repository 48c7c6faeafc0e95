/// Something that the host does for the web globals. A script has one of each, made at its first use.
protocol Service: Sendable {
  /// Reads the arguments of an operation, on the engine's queue.
  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer
  /// The script has been given up. This may come on any thread, even while the script is running.
  func close()
}

extension Service {
  func close() {}
}

typealias ServiceOffer = (version: Int, make: @Sendable () -> any Service)

/// docs/bridge.md defines each. A service also serves a bundle that was built for an earlier version of it.
private let offers: [String: ServiceOffer] = [
  "http": (version: ServiceVersion.http, make: { HTTPService() }),
  "socket": (version: ServiceVersion.socket, make: { SocketService() }),
  "storage": (version: ServiceVersion.storage, make: { StorageService() }),
  "digest": (version: ServiceVersion.digest, make: { DigestService() }),
  "app": (version: ServiceVersion.app, make: { AppService() }),
]

/// The services of one script.
final class Services: Sendable {
  /// Nil once they are closed.
  private let made = Locked<[String: any Service]?>([:])

  func answer(_ reader: inout KoruReader) throws -> KoruAnswer {
    let (name, version) = try (reader.string(), reader.int())
    guard let offer = offers[name] ?? persistenceOffers[name], offer.version >= version else {
      throw KoruError(name: "NotSupportedError", message: "This host lacks version \(version) of the service \(name).")
    }
    let service = try made.withLock { made in
      guard made != nil else { throw KoruError.closed }
      if let service = made?[name] { return service }
      let service = offer.make()
      made?[name] = service
      return service
    }
    return try service.answer(reader.string(), &reader)
  }

  /// The service of this type, if the script has used it.
  func used<Kind: Service>(_ kind: Kind.Type) -> Kind? {
    made.withLock { $0?.values.lazy.compactMap { $0 as? Kind }.first }
  }

  func close() {
    guard let last = made.withLock({ $0.take() }) else { return }
    for service in last.values { service.close() }
  }
}
