package koru.internal

import com.dokar.quickjs.QuickJs
import com.dokar.quickjs.binding.FunctionBinding
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlin.coroutines.Continuation
import kotlin.coroutines.startCoroutine

/** The thread needs more, since the host's own code runs on top of the script's. */
internal const val SCRIPT_STACK_BYTES = 8L shl 20

/** QuickJS, through quickjs-kt. [portScript] keeps the script's own values from that library, and says why. */
internal class QuickJsEngine(portScript: String) : ScriptEngine {
    private val quickJs = QuickJs.create(Dispatchers.Unconfined)
    private val context = Job()
    private val turnCode = quickJs.compile("koruTurn()", "koru-port.js")
    private val port = QuickJsPort()

    init {
        quickJs.maxStackSize = SCRIPT_STACK_BYTES
        quickJs.defineBinding("koruPort", FunctionBinding(port::answer))
        evaluate { quickJs.evaluate<Any?>(portScript, "koru-port.js") }.getOrThrow()
    }

    // On the bundle's first line, so that its stacks have the lines that its table knows.
    override fun load(bundle: String, host: ScriptHost) = serve(host, null) {
        quickJs.evaluate<Any?>("koruLoad(() => { $bundle\n})", "koru-bundle.js")
    }

    override fun turn(message: Message, host: ScriptHost) = serve(host, message) { quickJs.evaluate<Any?>(turnCode) }

    override fun collectGarbage() = quickJs.gc()

    @Synchronized
    override fun interrupt() {
        port.isShut = true
        if (!quickJs.isClosed) quickJs.interruptEvaluation()
    }

    @Synchronized
    override fun close() = quickJs.close()

    private fun serve(host: ScriptHost, message: Message?, script: suspend () -> Any?): Message? {
        if (port.isShut) return null
        var error: Throwable? = null
        val failure = port.during(host, message) {
            error = evaluate(script).exceptionOrNull()
            // An error may cut the promise jobs short, and an empty turn runs the rest.
            if (error != null && !port.isShut) evaluate { quickJs.evaluate<Any?>(turnCode) }
        }
        return failure ?: error?.takeUnless { port.isShut }?.let(::describe)
    }

    /** The library suspends only for async bindings and for other threads, and here there are neither. */
    private fun evaluate(script: suspend () -> Any?): Result<Any?> {
        var outcome: Result<Any?>? = null
        script.startCoroutine(Continuation(context) { outcome = it })
        return checkNotNull(outcome) { "QuickJS suspended." }
    }

    /** The engine's own failure, such as a syntax error. */
    private fun describe(error: Throwable): Message {
        val text = StringBuilder().appendQuoted((error.message ?: error.toString()).trimEnd())
        return Message("[${Kind.THROW},0,\"Error\",$text,\"\",false,false,-1]")
    }
}
