package koru.internal.engine

private typealias FailureHandler = ((Throwable) -> Unit)?

/** Code of the app's that has a place in the engine's queue. It is no message, but the calls that it makes are. */
internal class SentAction(val number: Long, val onFailure: FailureHandler, val code: () -> Unit) : Request {
    override fun begin(): Message? = null
}

/** The actions that the app has sent without waiting. Each either runs or is reported. */
internal class SentActions(private val session: Session) {
    /** Those that have yet to start, in order. */
    private val pending = LinkedHashSet<SentAction>()
    private var sent = 0L

    /** The number of the action that the engine waits for, or 0. */
    @Volatile
    private var running = 0L

    /** Whether the module has loaded. Until then it takes no calls, not even from a callback. */
    @Volatile
    var isReady = false

    private val isInAction: Boolean get() = running > 0 && session.conversation.isInCallback

    fun send(onFailure: FailureHandler, code: () -> Unit) {
        // The later calls of a callback go ahead of the queue, so only this keeps the action before them.
        if (isReady && session.isUsable && session.conversation.isInCallback) return run(onFailure, code)
        synchronized(this) { session.tell(SentAction(++sent, onFailure, code).also(pending::add)) }
        if (!session.isUsable) failAll()
    }

    /** Runs an action on this thread. */
    fun run(onFailure: FailureHandler, code: () -> Unit) {
        runCatching(code).onFailure { report(it, onFailure) }
    }

    /** Called on the engine's thread, which serves only this action until it has ended. */
    fun serve(script: Script, action: SentAction) {
        if (!session.isUsable || !synchronized(this) { pending.remove(action) }) return
        running = action.number
        session.conversation.lend(script) { run(action.onFailure, action.code) }
        running = 0
    }

    /** The number of the last action that comes before what this thread does next. */
    fun lastEarlier(): Long = if (isInAction) running - 1 else synchronized(this) { sent }

    /** Whether this thread runs an action that was sent before the wrapper was closed. The engine still has the object. */
    fun precedesReleaseOf(handle: Handle): Boolean = isInAction && running <= handle.lastAction

    /** Called once the session has ended. */
    @Synchronized
    fun failAll() {
        for (action in pending) report(checkNotNull(session.failure), action.onFailure)
        pending.clear()
    }

    /** Unlike other errors, these are reported after the engine has ended too, since the app would miss an action. */
    private fun report(error: Throwable, onFailure: FailureHandler) = session.engine.uncaught.report(error, onFailure)
}
