package koru.internal.engine

import koru.KoruException

/** Finds circles of engines that wait for each other: one calls Kotlin, which calls a second, and that does likewise. */
internal object Circles {
    private class Wait(val waiting: Set<Session>, val wanted: Session)

    /** The calls that callbacks have made, and that have yet to get their turn. */
    private val waits = HashMap<BlockingCall<*>, Wait>()

    /** Notes that the engines behind a call now wait for [wanted], or throws if that would never end. */
    fun beginWait(call: BlockingCall<*>, wanted: Session) {
        val waiting = call.origin?.waitingSessions ?: return
        synchronized(waits) {
            val chain = generateSequence(wanted) { session -> waits.values.find { session in it.waiting }?.wanted }
                .take(waits.size + 1).toList()
            val end = chain.indexOfFirst { it in waiting }
            if (end >= 0) throw deadlock(chain.take(end + 1))
            waits[call] = Wait(waiting, wanted)
        }
    }

    fun endWait(call: BlockingCall<*>) {
        if (call.origin != null) synchronized(waits) { waits -= call }
    }

    /** Each engine of the circle waits for the next, and the last would wait for the first. */
    private fun deadlock(circle: List<Session>): KoruException {
        val awaited = circle.joinToString(", which waits for ") { it.engine.label }
        return KoruException(
            "This call would never end: ${circle.last().engine.label} would wait for $awaited. Make one of the calls async.",
            "DeadlockError",
            KoruException.DEADLOCK,
        )
    }
}
