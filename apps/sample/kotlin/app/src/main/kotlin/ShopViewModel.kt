import kotlinx.coroutines.flow.StateFlow
import sampleshared.Product
import sampleshared.ShopNative
import sampleshared.ShopState
import sampleshared.withoutWaiting

/** What the shop's screen shows and does. */
class ShopViewModel(private val shop: ShopNative) {
    val state: StateFlow<ShopState> = shop.stateFlow

    fun search(query: String) = shop.withoutWaiting { search(query) }

    fun add(product: Product) = shop.withoutWaiting { add(product) }
}

val ShopState.totalCents: Long get() = cart.sumOf { it.cents * it.count }
