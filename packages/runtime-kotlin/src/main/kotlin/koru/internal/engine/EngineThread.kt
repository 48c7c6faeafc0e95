package koru.internal.engine

import koru.internal.values.engineClosed
import java.lang.ref.WeakReference
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicInteger

/** How often an idle engine looks for what has been collected: wrappers, or the engine itself. */
private val IDLE_NANOSECONDS = TimeUnit.SECONDS.toNanos(5)

/** quickjs-kt keeps some memory for each call until the turn has ended, and all else waits that long too. */
private const val MOST_CALLS_IN_TURN = 256

/** The one thread that runs a session's scripts. It holds its session weakly, and ends once that is closed or collected. */
internal class EngineThread(session: Session) {
    private val owner = WeakReference(session)
    private val requests = Mailbox<Request>()
    private val unfinished = AtomicInteger()
    private val isStarted = AtomicBoolean()
    private val holdings = ConcurrentHashMap<Class<*>, Holding>()
    private val thread = ownThread("koru-engine", ::run, SCRIPT_STACK_BYTES * 3)

    /** Holds the session while it has jobs, whose coroutines nothing else may refer to. */
    private var pinned: Session? = null

    @Volatile
    private var scripts: List<ScriptResources> = emptyList()

    @Volatile
    private var lastRequestEnd = System.nanoTime() - SPIN_NANOSECONDS

    /** Whether a request that counts as [unfinished] is under way. */
    private var isServing = false

    /** How many more requests may join this turn. None do unless they come in quick succession. */
    private var roomInTurn = 0

    val hasStarted: Boolean get() = isStarted.get()

    val isCurrent: Boolean get() = Thread.currentThread() === thread

    fun enqueue(request: Request) {
        unfinished.incrementAndGet()
        requests.add(request)
        if (!isStarted.get() && isStarted.compareAndSet(false, true)) thread.start()
    }

    /** For a coroutine that is about to wait for its request. While they come in quick succession, it need not sleep. */
    fun letCatchUp() {
        if (System.nanoTime() - lastRequestEnd < SPIN_NANOSECONDS) spinWhile { unfinished.get() == 1 }
    }

    /** For a script that has answered a request, and has nothing left to run. */
    fun nextQuickRequest(): Request? {
        finishRequest()
        val patience = nanosecondsToTimer()
        if (--roomInTurn < 0 || patience <= 0 || requests.peekSoon(patience)?.isQuick != true) return null
        val request = requests.poll() ?: return null
        // The session has ended meanwhile, and left its own request.
        if (!request.isQuick) return null.also { requests.putBack(request) }
        isServing = true
        return request
    }

    private fun finishRequest() {
        if (!isServing) return
        isServing = false
        lastRequestEnd = System.nanoTime()
        unfinished.decrementAndGet()
    }

    /** What the session holds of this type, which all its scripts share. */
    fun <T : Holding> holding(type: Class<T>, make: () -> T): T = type.cast(holdings.getOrPut(type, make)).also {
        if (owner.get()?.isUsable != true) it.expectRelease()
    }

    fun adopt(script: ScriptResources) {
        scripts += script
        if (owner.get()?.isUsable != true) script.stop()
    }

    fun release(script: ScriptResources) {
        scripts -= script
        script.release()
    }

    /** Called once the session has ended. */
    fun stop() {
        holdings.values.forEach(Holding::expectRelease)
        scripts.forEach(ScriptResources::stop)
        requests.clear()
        requests.add(Request { null })
    }

    /** Runs the timers and jobs that a top-level await may wait for. The app's requests keep their places meanwhile. */
    fun awaitModule(script: Script) {
        val held = ArrayList<Request>()
        while (script.isLoading && script.isUsable) {
            val request = requests.await(nanosecondsToTimer())
            if (request is ScriptEvent && !request.waitsForLoad) {
                request.script.turn(request)
                unfinished.decrementAndGet()
            } else if (request != null) {
                held += request
            }
            script.fireTimer()
        }
        held.asReversed().forEach(requests::putBack)
    }

    private fun nanosecondsToTimer(): Long {
        val all = scripts
        var soonest = Long.MAX_VALUE
        for (index in all.indices) soonest = minOf(soonest, all[index].timers.nanosecondsToNext())
        return soonest
    }

    private fun run() {
        try {
            if (start()) while (step()) continue
        } catch (error: Throwable) {
            owner.get()?.end { engineClosed().apply { addSuppressed(error) } }
        } finally {
            pinned = null
            holdings.values.forEach(Holding::expectRelease)
            scripts.forEach(::release)
            holdings.values.forEach(Holding::release)
        }
    }

    /** A function of its own, so that [run] never has the session on its stack. */
    private fun start(): Boolean = owner.get()?.apply { startScript() }?.isUsable == true

    /** Requests and timers take turns, so that neither starves the other. */
    private fun step(): Boolean {
        val request = requests.await(minOf(nanosecondsToTimer(), IDLE_NANOSECONDS))
        val session = owner.get() ?: return false
        val script = checkNotNull(session.script)
        while (true) script.turn(session.scriptHandles.nextCollected() ?: break)
        while (true) script.turn(session.watches.nextCollected() ?: break)
        if (request != null) serve(script, request)
        val hasRun = script.fireTimer() || request != null
        // A promise's callback may have replaced a watched stream, and the bridge cannot tell when the last has run.
        if (hasRun && session.watches.replaceable.isNotEmpty()) script.turn { Message.of(Kind.SETTLE) }
        session.sweeper.nextSweep(hasRun)?.let(script::turn)
        session.dev?.run { reloads.proceed(takeOffer()) }
        pinned = session.takeIf { it.scriptJobs.count > 0 || it.watches.observed.isNotEmpty() }
        return session.isUsable
    }

    private fun serve(script: Script, request: Request) {
        isServing = true
        // No other request may come between the calls of an action.
        val mayShareTurn = request !is SentAction && System.nanoTime() - lastRequestEnd < SPIN_NANOSECONDS
        roomInTurn = if (mayShareTurn) MOST_CALLS_IN_TURN else 0
        when (request) {
            is SentAction -> script.session.actions.serve(script, request)
            is ScriptEvent -> request.script.turn(request)
            else -> script.turn(request)
        }
        roomInTurn = 0
        finishRequest()
    }
}
