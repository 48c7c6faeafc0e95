import kotlinx.coroutines.flow.StateFlow
import sampleshared.Product
import sampleshared.ShopState

/** What the shop's screen shows and does. */
class ShopViewModel(val state: StateFlow<ShopState>) {
    fun search(query: String) = state.value.search(query)

    fun add(product: Product) = state.value.add(product)
}

val ShopState.totalCents: Long get() = cart.sumOf { it.cents * it.count }
