/// Something that the host does for the web globals. An engine has one of each, made at its first use.
protocol Service {
  /// Reads the arguments of an operation, on the engine's queue.
  func answer(_ operation: String, _ reader: inout KoruReader) throws -> KoruAnswer
  /// The engine has stopped for good.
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

/// The services of one engine.
final class Services {
  private var made: [String: any Service] = [:]

  func answer(_ reader: inout KoruReader) throws -> KoruAnswer {
    let (name, version) = try (reader.string(), reader.int())
    guard let offer = offers[name] ?? persistenceOffers[name], offer.version >= version else {
      throw KoruError(name: "NotSupportedError", message: "This host lacks version \(version) of the service \(name).")
    }
    let service = made[name] ?? offer.make()
    made[name] = service
    return try service.answer(reader.string(), &reader)
  }

  func close() {
    for service in made.values { service.close() }
  }
}
