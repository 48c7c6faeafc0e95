package koru.internal.engine

import com.dokar.quickjs.QuickJs
import com.dokar.quickjs.binding.FunctionBinding
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import java.io.File
import java.util.concurrent.atomic.AtomicBoolean
import kotlin.coroutines.Continuation
import kotlin.coroutines.startCoroutine

/** The thread needs more, since the host's own code runs on top of the script's. */
internal const val SCRIPT_STACK_BYTES = 8L shl 20

/**
 * quickjs-kt counts its instances without a lock, and frees what they share with the last. So it crashes if one is made
 * while another is closed. Equal string constants are one object, and so two libraries share this lock.
 */
private const val INSTANCES_LOCK = "koru: quickjs-kt's instances"

private val isPreloaded = AtomicBoolean()

/** Loads the native library on another thread, for a start that has other work to do before it needs an engine. */
internal fun preloadQuickJs(onFailure: (Throwable) -> Unit) {
    if (isPreloaded.getAndSet(true)) return
    callbackThreads.execute {
        runCatching {
            desktopEngine.offer()
            synchronized(INSTANCES_LOCK) { QuickJs.create(Dispatchers.Unconfined).close() }
        }.onFailure(onFailure)
    }
}

/**
 * QuickJS, through quickjs-kt. [portScript] keeps the script's own values from that library, and says why.
 *
 * @param texts What [load] evaluates, in order. The last is the bundle.
 */
internal class QuickJsEngine(portScript: ScriptText, texts: List<ScriptText>, cacheFolder: File?, memoryLimit: Long?) :
    ScriptEngine {
    private val unloaded = ArrayDeque(texts)
    private val quickJs = synchronized(INSTANCES_LOCK) { QuickJs.create(Dispatchers.Unconfined) }
    private val context = Job()
    private val turnCode = quickJs.compile("koruTurn()", "koru-port.js")
    private var limit: MemoryLimit? = null
    private val port = QuickJsPort { limit?.onFailure() }
    private val cache = cacheFolder?.let { BytecodeCache(it, identity()) }
    private val constantTurns = ConstantTurns({ quickJs.compile(it, "koru-port.js") }) { code ->
        evaluate { quickJs.evaluate<Any?>(code) }.getOrThrow()
    }

    init {
        quickJs.maxStackSize = SCRIPT_STACK_BYTES
        quickJs.defineBinding("koruPort", FunctionBinding(port::answer))
        evaluate { run(portScript) { it } }.getOrThrow()
        if (memoryLimit != null) {
            evaluate { quickJs.evaluate<Any?>("koruWatchMemory()") }.getOrThrow()
            limit = MemoryLimit(quickJs, memoryLimit)
        }
    }

    override fun load(host: ScriptHost): Message? {
        while (true) {
            val text = unloaded.removeFirstOrNull() ?: return null
            // On the bundle's first line, so that its stacks have the lines that its table knows.
            serve(host, null) { run(text) { "koruLoad(() => { $it\n})" } }?.let { return it }
        }
    }

    override fun turn(message: Message, host: ScriptHost): Message? {
        val code = constantTurns.codeFor(message)
        return serve(host, message.takeIf { code == null }) { quickJs.evaluate<Any?>(code ?: turnCode) }
    }

    override fun collectGarbage() = quickJs.gc()

    @Synchronized
    override fun interrupt() {
        port.isShut = true
        if (quickJs.isClosed) return
        // An evaluation that is just beginning forgets an interruption, but not that its job is cancelled.
        context.cancel()
        quickJs.interruptEvaluation()
    }

    @Synchronized
    override fun close() {
        limit?.close()
        synchronized(INSTANCES_LOCK) { quickJs.close() }
    }

    private suspend fun run(script: ScriptText, wrap: (String) -> String): Any? {
        val source = { wrap(script.bytes.decodeToString()) }
        val compile = { quickJs.compile(source(), script.name) }
        val cached = { cache?.takeIf { script.isCached }?.bytecodeOf(script, compile) }
        // The compiler's memory does not count, or a limit could be enough only from the second launch on.
        val bytecode = limit?.apart { cached() ?: compile() } ?: cached()
        return if (bytecode == null) quickJs.evaluate<Any?>(source(), script.name) else quickJs.evaluate<Any?>(bytecode)
    }

    /** Two builds of one version may differ, so this also has where the library is. On Android, each install moves it. */
    private fun identity(): ByteArray {
        val library = QuickJs::class.java
        val place = if (isAndroid) library.classLoader else library.protectionDomain?.codeSource?.location
        return "${quickJs.version} ${System.getProperty("os.arch")} $place".encodeToByteArray() + turnCode
    }

    private fun serve(host: ScriptHost, message: Message?, script: suspend () -> Any?): Message? {
        if (port.isShut) return null
        var error: Throwable? = null
        val failure = port.during(host, message) {
            limit?.beginTurn(host)
            error = evaluate(script).exceptionOrNull()
            // An error may cut the promise jobs short, and an empty turn runs the rest.
            if (error != null && !port.isShut) evaluate { quickJs.evaluate<Any?>(turnCode) }
            limit?.endTurn()
        }
        return failure ?: error?.takeUnless { port.isShut }?.let { Message.ofFailure((it.message ?: "$it").trimEnd()) }
    }

    /** The library suspends only for async bindings and for other threads, and here there are neither. */
    private fun evaluate(script: suspend () -> Any?): Result<Any?> {
        var outcome: Result<Any?>? = null
        script.startCoroutine(Continuation(context) { outcome = it })
        return checkNotNull(outcome) { "QuickJS suspended." }
    }
}
