package koru.internal

import com.dokar.quickjs.QuickJs
import com.dokar.quickjs.binding.FunctionBinding
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import java.util.Base64
import kotlin.coroutines.Continuation
import kotlin.coroutines.startCoroutine

// What koru-port.js asks of the port. It adds the length of its text, times OPERATIONS.
private const val NEXT = 0L
private const val MESSAGE = 1L
private const val OPERATIONS = 3

/** The port's answer to a text that did not arrive whole. */
private const val GARBLED = false

/** The thread needs more, since the host's own code runs on top of the script's. */
internal const val SCRIPT_STACK_BYTES = 8L shl 20

private val ERROR_TEXT = Regex("""(?:([\w$.]+): )?(.*?)(?:\n( {4}at .*))?""", RegexOption.DOT_MATCHES_ALL)
private val UNPRINTED_OBJECT = Regex("""[\w.]+@\p{XDigit}+|Promise \{ <state>.*""")
private val MISREAD_CHARACTER = Regex("[\u00f0-\u00f4][\u0080-\u00bf]{3}")

/** QuickJS, through quickjs-kt. [portScript] is koru-port.js, which says what it makes up for. */
internal class QuickJsEngine(portScript: String) : ScriptEngine {
    private val quickJs = QuickJs.create(Dispatchers.Unconfined)
    private val context = Job()
    private val turnCode = quickJs.compile("koruTurn()", "koru-port.js")

    /** Set only while a script runs, since native code holds this object for good. */
    private var host: ScriptHost? = null
    private var next: Message? = null

    @Volatile
    private var isInterrupted = false

    init {
        quickJs.maxStackSize = SCRIPT_STACK_BYTES
        quickJs.defineBinding("koruPort", FunctionBinding(::port))
        evaluate { quickJs.evaluate<Any?>(portScript, "koru-port.js") }.getOrThrow()
    }

    override val hasLoaded: Boolean get() = evaluate { quickJs.evaluate<Any?>("koruHasLoaded") }.isSuccess

    override fun load(bundle: String, host: ScriptHost) = serve(host) {
        quickJs.evaluate<Any?>("$bundle\n;const koruHasLoaded = true", "koru-bundle.js")
    }

    override fun turn(message: Message, host: ScriptHost): List<Message> {
        next = message
        return serve(host) { quickJs.evaluate<Any?>(turnCode) }
    }

    override fun collectGarbage() = quickJs.gc()

    @Synchronized
    override fun interrupt() {
        isInterrupted = true
        if (!quickJs.isClosed) quickJs.interruptEvaluation()
    }

    @Synchronized
    override fun close() = quickJs.close()

    private fun serve(host: ScriptHost, script: suspend () -> Any?): List<Message> {
        if (isInterrupted) return emptyList()
        this.host = host
        try {
            var error = evaluate(script).exceptionOrNull() ?: return emptyList()
            val errors = mutableListOf<Throwable>()
            // An error may cut the promise jobs short, and an empty turn runs the rest.
            while (!isInterrupted && error.message != errors.lastOrNull()?.message) {
                errors += error
                next = null
                error = evaluate { quickJs.evaluate<Any?>(turnCode) }.exceptionOrNull() ?: break
            }
            return errors.map(::describe)
        } finally {
            this.host = null
        }
    }

    /** The library suspends only for async bindings and for other threads, and here there are neither. */
    private fun evaluate(script: suspend () -> Any?): Result<Any?> {
        var outcome: Result<Any?>? = null
        script.startCoroutine(Continuation(context) { outcome = it })
        return checkNotNull(outcome) { "QuickJS suspended." }
    }

    private fun port(arguments: Array<Any?>): Any? {
        val host = host?.takeUnless { isInterrupted } ?: return null
        val header = (arguments[0] as Number).toLong()
        val answer = if (header == NEXT) {
            next.also { next = null }
        } else {
            val text = arguments[1] as String
            if (text.length.toLong() != header / OPERATIONS) return GARBLED
            val message = Message(text, (arguments[2] as List<*>?)?.map { it as ByteArray }.orEmpty())
            if (header % OPERATIONS == MESSAGE) host.onMessage(message) else host.onReply(message)
        }
        if (answer == null || answer.blobs.isEmpty()) return answer?.text
        return listOf(answer.text) + answer.blobs.map(Base64.getEncoder()::encodeToString)
    }

    /** The library gives only the text of what was thrown. The bridge, if it has loaded, maps the stack in it. */
    private fun describe(error: Throwable): Message {
        val text = error.message.orEmpty()
            .replace(MISREAD_CHARACTER) { it.value.toByteArray(Charsets.ISO_8859_1).decodeToString() }
            .takeUnless(UNPRINTED_OBJECT::matches) ?: "A promise was rejected with an object that is not an Error."
        val (name, message, stack) = checkNotNull(ERROR_TEXT.matchEntire(text.trimEnd())).destructured
        val slots = listOf(name.ifEmpty { "Error" }, message, stack)
            .joinToString(",") { StringBuilder().appendQuoted(it) }
        val unmapped = Message("[${Kind.THROW},0,$slots,false,false,-1]")
        next = unmapped
        return (evaluate { quickJs.evaluate<Any?>("koruDescribe()") }.getOrNull() as? String)?.let(::Message)
            ?: unmapped
    }
}
