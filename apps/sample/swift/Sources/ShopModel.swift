import SampleShared

/// What the shop's screen shows and does. A view that reads it is drawn again when the store changes.
@MainActor
struct ShopModel {
  private let state: KoruState<ShopState>

  init(_ shop: StateFlowWrapper<ShopState>) throws {
    state = try KoruState(shop)
  }

  var results: [Product] { state.value.results }
  var isSearching: Bool { state.value.isSearching }
  var cancelledSearches: Int { state.value.cancelledSearches }
  var totalCents: Int { state.value.cart.reduce(0) { $0 + $1.cents * $1.count } }

  func search(_ query: String) throws {
    try state.value.search(query)
  }

  func add(_ product: Product) throws {
    try state.value.add(product)
  }
}
