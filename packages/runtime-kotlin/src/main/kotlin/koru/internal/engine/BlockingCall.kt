package koru.internal.engine

import koru.internal.values.KoruReader

/**
 * A request whose thread waits for the reply. The thread may leave early, if it is interrupted or the engine is closed.
 *
 * @property origin The callback that makes the call, if one does.
 */
internal class BlockingCall<T>(
    private val message: () -> Message?,
    override val isQuick: Boolean,
    private val read: (KoruReader) -> T,
    val origin: OpenCallback?,
) : Request {
    val inbox = Mailbox<Event>()
    private var hasBegun = false
    private var hasLeft = false

    val isAwaited: Boolean get() = synchronized(this) { !hasLeft }

    override fun begin(): Message? {
        Circles.endWait(this)
        synchronized(this) {
            if (hasLeft) return null
            hasBegun = true
        }
        return message()
    }

    override fun onReturn(reader: KoruReader) {
        inbox.add(Event.Finished(Result.success(read(reader))))
    }

    override fun onError(error: Throwable): Boolean {
        inbox.add(Event.Finished(Result.failure(error)))
        return true
    }

    /** Says whether the thread that waits for the reply will run this callback. */
    @Synchronized
    fun offer(callback: Runnable): Boolean {
        if (!hasLeft) inbox.add(Event.Run(callback))
        return !hasLeft
    }

    fun awaitEvent(): Event? = try {
        inbox.await()
    } catch (_: InterruptedException) {
        throw interrupted()
    }

    /** Leaves, and gives an exception that tells the caller whether it may try again. */
    fun interrupted() = InterruptedException(
        if (leave()) "The call had started, and goes on." else "The call had not started, and never will.",
    )

    /** Says whether the call has begun. If not, it never does. Callbacks that are left over get another thread. */
    fun leave(): Boolean {
        Circles.endWait(this)
        synchronized(this) {
            hasLeft = true
            while (true) ((inbox.poll() ?: break) as? Event.Run)?.let { callbackThreads.execute(it.callback) }
            return hasBegun
        }
    }
}
