package koru.internal.engine

import koru.KoruException
import koru.internal.values.KoruReader
import koru.internal.values.errorMessage
import koru.internal.values.outOfMemory
import koru.internal.values.readError
import java.util.concurrent.atomic.AtomicBoolean

/** Each level takes stack from a thread of the app's. */
private const val MOST_NESTED_CALLBACKS = 200

/** The engine's side of a [Conversation] with one script. It is for the engine's thread. */
internal class Turns(private val script: Script) : ScriptHost {
    private val session = script.session
    private val conversation = session.conversation
    private val hasRunOut = AtomicBoolean()
    private val stalls = session.stalls
    private val engine = script.resources.engine

    // What is under way, innermost last.
    private val requests = ArrayDeque<Request>()
    private val callbacks = ArrayDeque<OpenCallback>()

    /** Whether a thread that no engine waits for is waiting for this turn's reply. */
    val hasWaitingCaller: Boolean
        get() = (requests.firstOrNull() as? BlockingCall<*>)?.run { origin == null && isAwaited } == true

    /** Evaluates the bundle, up to its first top-level await. */
    fun load() {
        stalls.watching(script) { engine.load(this) }?.let { throw script.loadError ?: errorIn(it) }
    }

    /** Gives the error that cut the script short, if one did. */
    fun exchange(request: Request): Throwable? {
        val message = request.begin() ?: return null
        requests.addLast(request)
        val error = stalls.watching(script) { engine.turn(message, this) }?.let(::errorIn)
        // A caller is still waiting only if the script was cut short.
        for (unanswered in requests) {
            if (unanswered is BlockingCall<*>) {
                val outcome = error?.let(Result.Companion::failure) ?: conversation.cutShort()
                unanswered.inbox.add(Event.Finished(outcome))
            }
        }
        requests.clear()
        callbacks.clear()
        return error
    }

    override fun onMessage(message: Message): Message? {
        val reaction = try {
            react(script, KoruReader(session, message))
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
        if (callbacks.isNotEmpty() || !session.isUsable || session.script !== script) return null
        val request = session.thread.nextQuickRequest() ?: return null
        stalls.begin(script)
        return request.begin()?.also { requests.addLast(request) }
    }

    override fun onOutOfMemory(limit: Long) {
        val error = outOfMemory(limit)
        if (session.script === script) {
            if (!session.end { outOfMemory(limit) }) return
            session.dev?.forwardUncaught(error)
            session.engine.uncaught.report(error)
        } else if (script.isUsable && hasRunOut.compareAndSet(false, true)) {
            // Other code may take the place of this, which has yet to load.
            script.loadError = error
            session.report(error)
            script.resources.stop()
        }
    }

    private fun startCallback(reaction: Reaction.Callback): Message? {
        val caller = requests.lastOrNull() as? BlockingCall<*>
        val callback = OpenCallback(session, caller?.origin, reaction.run)
        callbacks.addLast(callback)
        conversation.listen(callback.inbox)
        if (!reaction.mayUseCaller || caller?.offer(callback) != true) callbackThreads.execute(callback)
        return awaitCallback()
    }

    /** Gives the reply of the innermost callback, or a call that it makes first. */
    private fun awaitCallback(): Message? {
        val callback = callbacks.last()
        while (true) {
            stalls.turn?.isWaiting = true
            val event = callback.awaitEvent()
            stalls.turn?.isWaiting = false
            if (event is Event.Finished) {
                conversation.forget(callbacks.removeLast().inbox)
                return event.outcome.getOrElse { session.errorMessage(Kind.THROW, it) } as Message?
            }
            val request = (event as? Event.Nested)?.request ?: continue
            if (callbacks.size >= MOST_NESTED_CALLBACKS) {
                val problem = "Kotlin and TypeScript have called each other $MOST_NESTED_CALLBACKS levels deep."
                request.onError(KoruException(problem, "RangeError", KoruException.DEPTH))
                continue
            }
            // A script that is loading beside another knows nothing of the app's wrappers yet.
            val serving = session.script ?: script
            if (serving !== script) {
                serving.turn(request)
                continue
            }
            val message = request.begin() ?: continue
            requests.addLast(request)
            return message
        }
    }

    private fun errorIn(reply: Message): Throwable = KoruReader(session, reply).apply { int() }.readError()
}
