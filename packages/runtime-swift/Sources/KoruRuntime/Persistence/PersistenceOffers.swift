/// The services of this folder, which a package has only if its module can keep data.
let persistenceOffers: [String: ServiceOffer] = [
  "sqlite": (version: ServiceVersion.sqlite, make: { SQLiteService() })
]
