package koru.internal.engine

import koru.internal.values.errorMessage
import kotlinx.coroutines.Job
import java.util.concurrent.TimeUnit
import java.util.concurrent.locks.LockSupport

/** How often the engine looks at what a callback that takes long is waiting for. */
private val LOOK_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(200)

/**
 * Code of the app's that a script waits for.
 *
 * @param outer The callback whose call has led to this one. It may be another engine's, and on another thread.
 * @param code Gives the reply.
 */
internal class OpenCallback(
    private val session: Session,
    private val outer: OpenCallback?,
    private val code: () -> Message?,
) : Runnable {
    /** Where the engine's thread waits. */
    val inbox = Mailbox<Event>()

    /** Null unless the code is running. */
    @Volatile
    private var thread: Thread? = null

    private val chain: Sequence<OpenCallback> get() = generateSequence(this) { it.outer }.filter { it.thread != null }

    /** The engines that wait for this code. */
    val waitingSessions: Set<Session> get() = chain.mapTo(LinkedHashSet()) { it.session }

    override fun run() {
        val before = running.get()
        running.set(this)
        thread = Thread.currentThread()
        // Describing an exception runs code of the app's too.
        val reply = runCatching(code).recoverCatching { session.errorMessage(Kind.THROW, it) }
        running.set(before)
        synchronized(this) {
            thread = null
            inbox.add(Event.Finished(reply))
        }
    }

    /** The callback, of this and those that led to it, for which that engine waits. */
    fun innermostOf(wanted: Session): OpenCallback? =
        if (session === wanted) this else chain.firstOrNull { it.session === wanted }

    /** Hands the waiting engine a call. False if it no longer waits. */
    @Synchronized
    fun offer(request: Request): Boolean {
        if (thread != null) inbox.add(Event.Nested(request))
        return thread != null
    }

    /** For the engine's thread. Null if nothing has happened for a while. */
    fun awaitEvent(): Event? = inbox.await(LOOK_NANOSECONDS) ?: null.also { failJobsThatBlockIt() }

    /** A thread that is parked in `runBlocking` names that coroutine as its blocker, whichever dispatcher runs it. */
    private fun failJobsThatBlockIt() {
        val blocker = thread?.let(LockSupport::getBlocker) as? Job ?: return
        waitingSessions.forEach { it.scriptJobs.failThoseAwaitedWithin(blocker) }
    }

    companion object {
        private val running = ThreadLocal<OpenCallback?>()

        /** The innermost that this thread is running. */
        val current: OpenCallback? get() = running.get()
    }
}
