package koru.internal.engine

import koru.KoruCode
import koru.KoruEngine
import koru.KoruException
import koru.internal.dev.DevLink
import koru.internal.values.engineClosed
import koru.internal.values.engineRestarted
import kotlinx.coroutines.Job
import java.lang.ref.WeakReference
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicReference

/**
 * All the state of an engine from its start to its next restart. Each wrapper belongs to one, and so can never reach an
 * object of another. Its thread refers to it only weakly, so that an engine that is dropped is freed.
 */
internal class Session(val engine: Engine) {
    private val ending = AtomicReference<(() -> KoruException)?>()

    val module = engine.module
    val thread = EngineThread(this)
    val conversation = Conversation(this)
    val scriptHandles = ScriptHandles(this)
    val hostHandles = HostHandles()
    val sweeper = Sweeper(this)
    val scriptJobs = ScriptJobs(this)
    val watches = Watches(this)
    val wakeups = Wakeups(this)
    val actions = SentActions(this)
    val stalls = Stalls(this)
    val keptStores = KeptStores(this)

    /** The wrappers of annotated constants, by member. */
    val constants = ConcurrentHashMap<Int, WeakReference<Any>>()

    /** Cancelled when the session ends. It has no children, so it completes at once. */
    val lifetime: Job = Job()

    /** The script that serves the app. Null until one has loaded. Only the engine's thread sets it. */
    @Volatile
    var script: Script? = null

    /** That script, and one that is loading. Only the engine's thread sets it. */
    @Volatile
    var scripts: List<Script> = emptyList()

    /** Set as the session starts, if the app has a dev server. */
    @Volatile
    var dev: DevLink? = null

    /** What is running, or loading as the session starts. */
    @Volatile
    var runningCode: KoruCode? = null

    @Volatile
    var isClosed = false
        private set

    val isUsable: Boolean get() = ending.get() == null

    /** Why no call can be made, as a new exception; null while the engine works. */
    val failure: KoruException? get() = ending.get()?.invoke()

    /** Sends a message when its turn comes, unless the session has ended. */
    fun tell(request: Request) {
        if (isUsable) thread.enqueue(request)
    }

    fun load() = conversation.ask({ Message.of(Kind.HELLO) }) {}

    fun statistics(): KoruEngine.Statistics = conversation.ask({ sweeper.begin(collects = true) }) { reader ->
        val counts = sweeper.finish(reader)
        val jobs = counts.jobs + scriptJobs.count + scripts.sumOf { it.hostJobs.count }
        val timers = scripts.sumOf { it.timers.count }
        KoruEngine.Statistics(counts.handles, scriptHandles.count, hostHandles.count, jobs, timers)
    }

    fun report(error: Throwable) {
        if (!isUsable) return
        dev?.forwardUncaught(error)
        engine.uncaught.report(error)
    }

    fun close() {
        isClosed = true
        end(::engineClosed)
        dev?.close()
    }

    /** Called once another session has taken its place. Whatever ended it before, its wrappers now say so. */
    fun retire() {
        end(::engineRestarted)
        ending.set(::engineRestarted)
        dev?.close()
    }

    /** Fails all that is under way, and all that comes later. Says whether this is what has ended the session. */
    fun end(failure: () -> KoruException): Boolean {
        if (!ending.compareAndSet(null, failure)) return false
        thread.stop()
        conversation.releaseAll()
        scriptJobs.failAll(failure)
        watches.failAll()
        actions.failAll()
        lifetime.cancel()
        scripts.forEach(Script::cancelJobs)
        hostHandles.close()
        dev?.onSessionEnd()
        return true
    }
}
