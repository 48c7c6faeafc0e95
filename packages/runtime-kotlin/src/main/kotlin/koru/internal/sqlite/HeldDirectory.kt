package koru.internal.sqlite

import koru.internal.engine.Holding
import koru.internal.engine.Session
import java.util.concurrent.Semaphore
import java.util.concurrent.TimeUnit

private const val LOOK_MILLISECONDS = 50L
private const val MOST_LOOKS = 200

/**
 * A session's data directory, once that is in use. Its scripts share it.
 *
 * @param turn The session before a restart gives this up once its thread has closed its databases.
 */
internal class HeldDirectory private constructor(private val turn: Semaphore) : Holding {
    private var hasTurn = false

    @Volatile
    private var isEnding = false

    @Volatile
    private var directory: DataDirectory? = null

    override fun expectRelease() {
        isEnding = true
        directory?.lock?.expectRelease()
    }

    override fun release() {
        directory?.lock?.release()
        if (hasTurn) turn.release()
    }

    private fun open(session: Session): DataDirectory {
        // If the turn does not come, the lock tells whether this directory is the one in use.
        repeat(MOST_LOOKS) {
            session.failure?.let { throw it }
            hasTurn = hasTurn || turn.tryAcquire(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)
        }
        val opened = session.engine.app.settleDirectory(session::isUsable, ::DataDirectory)
        directory = opened
        if (isEnding) expectRelease()
        return opened
    }

    companion object {
        /** Opens it at the first use. For the engine's thread. */
        fun of(session: Session): DataDirectory {
            val held = session.thread.holding(HeldDirectory::class.java) { HeldDirectory(session.engine.directoryTurn) }
            return held.directory ?: held.open(session)
        }
    }
}
