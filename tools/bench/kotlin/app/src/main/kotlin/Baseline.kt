import com.dokar.quickjs.QuickJs
import com.dokar.quickjs.binding.FunctionBinding
import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.suspendCancellableCoroutine
import kotlinx.serialization.json.Json
import java.util.concurrent.Executors
import kotlin.coroutines.resume
import kotlin.coroutines.resumeWithException

/** Synchronous calls on the bare engine: precompiled, on the caller's thread, and with JSON for data. */
class Direct(script: String) : AutoCloseable {
    private val quickJs = QuickJs.create(Dispatchers.Unconfined)
    private val calls = listOf("add(1.5, 2)", "orders()", "board()", "save()", "bytes()", "measure()")
        .associate { it.substringBefore('(') to quickJs.compile(it) }
    private var given: Any? = null

    init {
        quickJs.defineBinding("given", FunctionBinding { given })
        runBlocking { quickJs.evaluate<Any?>(script) }
    }

    suspend fun call(name: String, argument: Any? = null): Any? {
        given = argument
        return quickJs.evaluate<Any?>(calls.getValue(name))
    }

    suspend inline fun <reified T> decode(name: String): T = Json.decodeFromString(call(name) as String)

    override fun close() = quickJs.close()
}

/** Async calls on the same engine, which has a thread of its own. */
class Threaded(script: String) : AutoCloseable {
    private val dispatcher = Executors.newSingleThreadExecutor().asCoroutineDispatcher()
    private val scope = CoroutineScope(dispatcher)
    private val quickJs = QuickJs.create(dispatcher)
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
