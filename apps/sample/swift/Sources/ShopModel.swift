import SampleShared

/// What the shop's screen shows and does. A view that reads it is drawn again when the store changes.
@MainActor
struct ShopModel {
  private let shop: ShopNative
  private let state: KoruState<ShopState>

  init(_ shop: ShopNative) throws {
    self.shop = shop
    state = try KoruState(shop.stateFlow)
  }

  var results: [Product] { state.value.results }
  var isSearching: Bool { state.value.isSearching }
  var cancelledSearches: Int { state.value.cancelledSearches }
  var totalCents: Int { state.value.cart.reduce(0) { $0 + $1.cents * $1.count } }

  func search(_ query: String) {
    shop.withoutWaiting { try $0.search(query: query) }
  }

  func add(_ product: Product) {
    shop.withoutWaiting { try $0.add(product: product) }
  }
}
