import SampleShared
import SwiftUI

@main
struct ShopApp: App {
  /// Reading the first state waits for the engine to load the module, and throws if that fails.
  @State private var shop = Result { try (ShopNative.shared, KoruState(ShopNative.shared.stateFlow)) }

  var body: some Scene {
    WindowGroup {
      switch shop {
      case .success((let shop, let state)): ShopView(shop: shop, state: state)
      case .failure(let error): Text(error.localizedDescription)
      }
    }
  }
}
