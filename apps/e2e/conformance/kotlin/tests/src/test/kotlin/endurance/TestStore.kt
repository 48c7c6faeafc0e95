import conformance.StoreNativeProtocol
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.onCompletion
import java.util.concurrent.CopyOnWriteArrayList

class TestStore(
    private val onPrice: (String) -> Double = { it.length.toDouble() },
    private val onLoad: suspend (String) -> String? = { if (it.isEmpty()) null else "loaded $it" },
) : StoreNativeProtocol {
    val endedStreams = CopyOnWriteArrayList<String>()

    override val label = "Corner shop"
    override val level = MutableStateFlow(1L)

    override fun price(sku: String) = onPrice(sku)

    override suspend fun load(sku: String) = onLoad(sku)

    override fun skus() = unfinished("skus", "a", "b", "c")

    override fun changes() = unfinished("changes", 1L, 2L, 3L)

    private fun <T> unfinished(name: String, vararg items: T) = flow {
        for (item in items) emit(item)
        awaitCancellation()
    }.onCompletion { endedStreams += name }
}
