import com.dokar.quickjs.QuickJs
import com.dokar.quickjs.binding.FunctionBinding
import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.suspendCancellableCoroutine
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import java.util.concurrent.Executors
import kotlin.coroutines.resume
import kotlin.coroutines.resumeWithException

@Serializable
data class JsonOrder(val id: Long, val title: String, val customer: String, val price: Double, val paid: Boolean)

/** A bridge for just two methods, on the same engine: a thread of its own, precompiled calls, and JSON for data. */
class Baseline(script: String) : AutoCloseable {
    private val dispatcher = Executors.newSingleThreadExecutor().asCoroutineDispatcher()
    private val scope = CoroutineScope(dispatcher)
    private val quickJs = QuickJs.create(dispatcher)
    private val ordersCode = quickJs.compile("orders()")
    private val repriceCode = quickJs.compile("reprice()")
    private val doubleCode = quickJs.compile("double()")

    // These are used only on the engine's thread.
    private val pending = HashMap<Long, CancellableContinuation<Double>>()
    private var lastId = 0L
    private var nextCall = emptyList<Any>()

    init {
        quickJs.defineBinding("nextCall", FunctionBinding { nextCall })
        quickJs.defineBinding(
            "resolveCall",
            FunctionBinding { (id, result) ->
                pending.remove(id)?.resume((result as Number).toDouble())
            },
        )
        quickJs.defineBinding(
            "rejectCall",
            FunctionBinding { (id, text) ->
                pending.remove(id)?.resumeWithException(Exception("$text"))
            },
        )
        runBlocking(dispatcher) { quickJs.evaluate<Any?>(script) }
    }

    fun orders(): List<JsonOrder> = decode(ordersCode)

    fun repriced(): List<JsonOrder> = decode(repriceCode)

    private fun decode(code: ByteArray): List<JsonOrder> =
        Json.decodeFromString(runBlocking(dispatcher) { quickJs.evaluate<String>(code) })

    suspend fun double(value: Double): Double = suspendCancellableCoroutine { continuation ->
        scope.launch {
            pending[++lastId] = continuation
            nextCall = listOf(lastId, value)
            quickJs.evaluate<Any?>(doubleCode)
        }
    }

    override fun close() {
        quickJs.close()
        dispatcher.close()
    }
}
