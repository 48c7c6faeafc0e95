package koru.internal.engine

import koru.internal.values.engineClosed
import koru.internal.values.failedToLoad
import java.lang.ref.WeakReference
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicInteger

/** How often an idle engine looks for what has been collected: wrappers, or the engine itself. */
private val IDLE_NANOSECONDS = TimeUnit.SECONDS.toNanos(5)

/** quickjs-kt keeps some memory for each call until the turn has ended, and all else waits that long too. */
private const val MOST_CALLS_IN_TURN = 256

/** The one thread that runs an engine's script. It holds its session weakly, and ends once that is closed or collected. */
internal class EngineThread(session: Session) {
    private val owner = WeakReference(session)
    private val requests = Mailbox<Request>()
    private val unfinished = AtomicInteger()
    private val isStarted = AtomicBoolean()
    private val holdings = CopyOnWriteArrayList<Holding>()
    private val thread = ownThread("koru-engine", ::run, SCRIPT_STACK_BYTES * 3)

    /** Holds the session while it has jobs, whose coroutines nothing else may refer to. */
    private var pinned: Session? = null

    @Volatile
    private var script: ScriptEngine? = null

    @Volatile
    private var lastRequestEnd = System.nanoTime() - SPIN_NANOSECONDS

    /** Whether a request that counts as [unfinished] is under way. */
    private var isServing = false

    /** How many more requests may join this turn. None do unless they come in quick succession. */
    private var roomInTurn = 0

    val timers = Timers()

    /** Whether the module is still at a top-level await. */
    var isLoading = false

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
        val patience = timers.nanosecondsToNext()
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

    fun hold(holding: Holding) {
        holdings += holding
        if (owner.get()?.isUsable != true) holding.expectRelease()
    }

    /** Called once the session has ended. */
    fun stop() {
        holdings.forEach(Holding::expectRelease)
        script?.interrupt()
        requests.clear()
        requests.add(Request { null })
    }

    fun collectGarbage() {
        script?.collectGarbage()
    }

    private fun run() {
        try {
            val script = start() ?: return
            while (step(script)) continue
        } catch (error: Throwable) {
            owner.get()?.end { engineClosed().apply { addSuppressed(error) } }
        } finally {
            pinned = null
            holdings.forEach(Holding::release)
            script?.close()
        }
    }

    private fun start(): ScriptEngine? {
        val session = owner.get() ?: return null
        try {
            desktopEngine.offer()
            val cache = session.cacheDirectory?.resolve(session.module.packageName)
            val script = QuickJsEngine(session.module.script("koru-port.js"), cache)
            this.script = script
            if (session.isUsable) session.conversation.load(script)
            awaitModule(session, script)
            if (session.isUsable) session.conversation.greet(script)
            session.actions.isReady = true
        } catch (error: Throwable) {
            session.end { failedToLoad(error) }
        }
        return script.takeIf { session.isUsable }
    }

    /** Runs the timers and jobs that a top-level await may wait for. The app's requests keep their places meanwhile. */
    private fun awaitModule(session: Session, script: ScriptEngine) {
        val held = ArrayList<Request>()
        while (isLoading && session.isUsable) {
            when (val request = requests.await(timers.nanosecondsToNext())) {
                is JobEvent -> session.conversation.turn(script, request).also { unfinished.decrementAndGet() }
                is Request -> held += request
            }
            timers.takeDue()?.let { session.conversation.turn(script, Request { Message.of(Kind.TIMER, it) }) }
        }
        held.asReversed().forEach(requests::putBack)
    }

    /** Requests and timers take turns, so that neither starves the other. */
    private fun step(script: ScriptEngine): Boolean {
        val request = requests.await(minOf(timers.nanosecondsToNext(), IDLE_NANOSECONDS))
        val session = owner.get() ?: return false
        val conversation = session.conversation
        while (true) conversation.turn(script, session.scriptHandles.nextCollected() ?: break)
        while (true) conversation.turn(script, session.watches.nextCollected() ?: break)
        if (request != null) {
            isServing = true
            // No other request may come between the calls of an action.
            val mayShareTurn = request !is SentAction && System.nanoTime() - lastRequestEnd < SPIN_NANOSECONDS
            roomInTurn = if (mayShareTurn) MOST_CALLS_IN_TURN else 0
            if (request is SentAction) session.actions.serve(script, request) else conversation.turn(script, request)
            roomInTurn = 0
            finishRequest()
        }
        val timer = timers.takeDue()
        if (timer != null) conversation.turn(script, Request { Message.of(Kind.TIMER, timer) })
        val hasRun = request != null || timer != null
        // A promise's callback may have replaced a watched stream, and the bridge cannot tell when the last has run.
        if (hasRun && session.watches.replaceable.isNotEmpty()) conversation.turn(script) { Message.of(Kind.SETTLE) }
        session.sweeper.nextSweep(hasRun)?.let { conversation.turn(script, it) }
        pinned = session.takeIf { it.scriptJobs.count > 0 || it.watches.observed.isNotEmpty() }
        return session.isUsable
    }
}
