import SampleShared
import SwiftUI

struct ShopView: View {
  let shop: ShopNative
  @ObservedObject var state: KoruState<ShopState>
  @State private var query = ""

  var body: some View {
    List {
      TextField("Search", text: $query)
      ForEach(state.value.results) { product in
        Button(product.name) { shop.withoutWaiting { try $0.add(product: product) } }
      }
      Text("In the cart: \(state.value.cart.reduce(0) { $0 + $1.count })")
    }
    .task(id: query) { shop.withoutWaiting { [query] in try $0.search(query: query) } }
  }
}
