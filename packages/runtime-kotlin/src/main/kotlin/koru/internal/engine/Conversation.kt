package koru.internal.engine

import koru.KoruException
import koru.internal.values.KoruReader
import koru.internal.values.withCallerFrames
import java.util.concurrent.ConcurrentHashMap

/**
 * Passes control between the engine's thread and the app's, of which only one runs at a time.
 *
 * The app's code never runs on the engine's thread. That thread waits for it instead, and so is free to hand the
 * script any calls that this code makes, although the engine cannot be re-entered.
 */
internal class Conversation(private val session: Session) {
    /** Where each thread that waits does so. */
    private val waiting = ConcurrentHashMap.newKeySet<Mailbox<Event>>()

    /** Whether the script waits for the code that this thread is running. */
    val isInCallback: Boolean get() = OpenCallback.current?.innermostOf(session) != null

    /** Whether a thread that no engine waits for is waiting for this turn's reply. For the engine's thread. */
    val hasWaitingCaller: Boolean get() = session.script?.turns?.hasWaitingCaller == true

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

    /** Has a pool thread run code of the app's while no script is running. Each call that it makes is a turn. */
    fun lend(script: Script, code: () -> Unit) {
        val callback = OpenCallback(session, outer = null) { null.also { code() } }
        listen(callback.inbox)
        callbackThreads.execute(callback)
        do {
            val event = callback.awaitEvent()
            if (event is Event.Nested) script.turn(event.request)
        } while (event !is Event.Finished)
        waiting -= callback.inbox
    }

    fun cutShort() = Result.failure<Any?>(session.failure ?: KoruException("The engine gave no reply."))

    /** Has the end of the session wake whoever waits there. */
    fun listen(inbox: Mailbox<Event>) {
        waiting += inbox
        if (!session.isUsable) release(inbox)
    }

    fun forget(inbox: Mailbox<Event>) {
        waiting -= inbox
    }

    private fun release(inbox: Mailbox<Event>) {
        inbox.add(Event.Finished(cutShort()))
    }
}
