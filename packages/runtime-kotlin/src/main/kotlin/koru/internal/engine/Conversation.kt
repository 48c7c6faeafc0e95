package koru.internal.engine

import koru.KoruException
import koru.internal.values.KoruReader
import koru.internal.values.errorMessage
import koru.internal.values.readError
import koru.internal.values.withCallerFrames
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.TimeUnit

/** Each level takes stack from a thread of the app's. */
private const val MOST_NESTED_CALLBACKS = 200

/** How often the engine looks at what a callback that takes long is waiting for. */
private val LOOK_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(200)

/**
 * Passes control between the engine's thread and the app's, of which only one runs at a time.
 *
 * The app's code never runs on the engine's thread. That thread waits for it instead, and so is free to hand the
 * script any calls that this code makes, although the engine cannot be re-entered.
 */
internal class Conversation(private val session: Session) : ScriptHost {
    /** Where each thread that waits does so. */
    private val waiting = ConcurrentHashMap.newKeySet<Mailbox<Event>>()

    // What is under way, innermost last. Only the engine's thread uses these.
    private val requests = ArrayDeque<Request>()
    private val callbacks = ArrayDeque<OpenCallback>()

    /** Whether the script waits for the code that this thread is running. */
    val isInCallback: Boolean get() = OpenCallback.current?.innermostOf(session) != null

    /** Whether a thread that no engine waits for is waiting for this turn's reply. For the engine's thread. */
    val hasWaitingCaller: Boolean
        get() = (requests.firstOrNull() as? BlockingCall<*>)?.run { origin == null && isAwaited } == true

    /**
     * Blocks until the bridge has replied, and runs the callbacks that it makes meanwhile.
     *
     * @param onUnsent Runs if this throws before [begin] has run, which then never does.
     */
    fun <T> ask(
        begin: () -> Message?,
        isQuick: Boolean = false,
        onUnsent: () -> Unit = {},
        read: (KoruReader) -> T,
    ): T {
        val call = BlockingCall(begin, isQuick, read, OpenCallback.current)
        val changesBefore = session.wakeups.changes
        try {
            check(!session.thread.isCurrent) {
                "A dispatcher ran its coroutine on the engine's own thread. Use one that has threads."
            }
            if (Thread.interrupted()) throw call.interrupted()
            listen(call.inbox)
            if (call.origin?.innermostOf(session)?.offer(call) != true) {
                Circles.beginWait(call, session)
                session.tell(call)
            }
            while (true) {
                val event = call.awaitEvent()
                if (event is Event.Run) event.callback.run()
                @Suppress("UNCHECKED_CAST")
                if (event is Event.Finished) return event.outcome.getOrElse { throw it.withCallerFrames() } as T
            }
        } finally {
            waiting -= call.inbox
            if (!call.leave()) onUnsent()
            session.wakeups.catchUp(changesBefore)
        }
    }

    /** Called once the session has ended. */
    fun releaseAll() = waiting.forEach(::release)

    fun load(script: ScriptEngine) {
        script.load(session.module.script("koru-bundle.js"), this)?.let { throw errorIn(it) }
    }

    fun greet(script: ScriptEngine) {
        val hello = BlockingCall({ Message.of(Kind.HELLO) }, isQuick = false, KoruReader::string, origin = null)
        exchange(script, hello)
        val checksum = (hello.inbox.poll() as Event.Finished).outcome.getOrElse {
            throw KoruException("It does not hold the bridge.", cause = it)
        }
        if (checksum != session.module.checksum) {
            throw KoruException("It does not match the Kotlin bindings. Generate the library again.")
        }
    }

    fun turn(script: ScriptEngine, request: Request) {
        if (session.isUsable) exchange(script, request)?.let(session::report)
    }

    /** Has a pool thread run code of the app's while no script is running. Each call that it makes is a turn. */
    fun lend(script: ScriptEngine, code: () -> Unit) {
        val callback = OpenCallback(session, outer = null) { null.also { code() } }
        listen(callback.inbox)
        callbackThreads.execute(callback)
        do {
            val event = callback.inbox.await(LOOK_NANOSECONDS)
            if (event == null) callback.failJobsThatBlockIt()
            if (event is Event.Nested) turn(script, event.request)
        } while (event !is Event.Finished)
        waiting -= callback.inbox
    }

    /** Gives the error that cut the script short, if one did. */
    private fun exchange(script: ScriptEngine, request: Request): Throwable? {
        val message = request.begin() ?: return null
        requests.addLast(request)
        val error = script.turn(message, this)?.let(::errorIn)
        // A caller is still waiting only if the script was cut short.
        for (unanswered in requests) {
            if (unanswered is BlockingCall<*>) {
                unanswered.inbox.add(Event.Finished(error?.let(Result.Companion::failure) ?: cutShort()))
            }
        }
        requests.clear()
        callbacks.clear()
        return error
    }

    private fun cutShort() = Result.failure<Any?>(session.failure ?: KoruException("The engine gave no reply."))

    override fun onMessage(message: Message): Message? {
        val reaction = try {
            react(session, KoruReader(session, message))
        } catch (error: Throwable) {
            return session.errorMessage(Kind.THROW, error)
        }
        return when (reaction) {
            is Reaction.Reply -> reaction.message
            is Reaction.Callback -> startCallback(reaction)
        }
    }

    override fun onReply(reply: Message): Message? {
        val request = requests.removeLast()
        try {
            val reader = KoruReader(session, reply)
            if (reader.int() == Kind.THROW) throw reader.readError()
            request.onReturn(reader)
        } catch (error: Throwable) {
            if (!request.onError(error)) session.report(error)
        }
        return if (callbacks.isEmpty()) null else awaitCallback()
    }

    override fun nextCall(): Message? {
        if (callbacks.isNotEmpty() || !session.isUsable) return null
        val request = session.thread.nextQuickRequest() ?: return null
        return request.begin()?.also { requests.addLast(request) }
    }

    private fun startCallback(reaction: Reaction.Callback): Message? {
        val caller = requests.lastOrNull() as? BlockingCall<*>
        val callback = OpenCallback(session, caller?.origin, reaction.run)
        callbacks.addLast(callback)
        listen(callback.inbox)
        if (!reaction.mayUseCaller || caller?.offer(callback) != true) callbackThreads.execute(callback)
        return awaitCallback()
    }

    /** Gives the reply of the innermost callback, or a call that it makes first. */
    private fun awaitCallback(): Message? {
        val callback = callbacks.last()
        while (true) {
            val event = callback.inbox.await(LOOK_NANOSECONDS)
            if (event == null) callback.failJobsThatBlockIt()
            if (event is Event.Finished) {
                waiting -= callbacks.removeLast().inbox
                return event.outcome.getOrElse { session.errorMessage(Kind.THROW, it) } as Message?
            }
            val request = (event as? Event.Nested)?.request ?: continue
            if (callbacks.size >= MOST_NESTED_CALLBACKS) {
                val problem = "Kotlin and TypeScript have called each other $MOST_NESTED_CALLBACKS levels deep."
                request.onError(KoruException(problem, "RangeError", KoruException.DEPTH))
                continue
            }
            val message = request.begin() ?: continue
            requests.addLast(request)
            return message
        }
    }

    private fun listen(inbox: Mailbox<Event>) {
        waiting += inbox
        if (!session.isUsable) release(inbox)
    }

    private fun release(inbox: Mailbox<Event>) {
        inbox.add(Event.Finished(cutShort()))
    }

    private fun errorIn(reply: Message): Throwable = KoruReader(session, reply).apply { int() }.readError()
}
