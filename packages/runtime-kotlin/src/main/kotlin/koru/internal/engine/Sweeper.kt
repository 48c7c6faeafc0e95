package koru.internal.engine

import koru.internal.values.KoruReader
import java.util.concurrent.TimeUnit

private const val SMALLEST_SWEEP = 256
private const val FEWEST_JOBS = 32
private val SWEEP_NANOSECONDS = TimeUnit.SECONDS.toNanos(10)

/**
 * Lets go of the Kotlin values whose stand-ins the script has dropped, and has the collector end the downloads of the
 * responses that it has dropped. Used only on the engine's thread.
 */
internal class Sweeper(private val session: Session) {
    class ScriptCounts(val handles: Int, val jobs: Int)

    /** The size at which the table is swept without waiting. */
    private var sweepSize = SMALLEST_SWEEP
    private var lastCollection = System.nanoTime()
    private var hasRunSince = false

    /** The fewest jobs that Kotlin has run since the last collection. */
    private var fewestJobs = 0

    private val jobCount: Int get() = session.script?.hostJobs?.count ?: 0

    /** A sweep, if the table or the jobs have grown, or if the script has run and none has been made for a while. */
    fun nextSweep(hasRun: Boolean): Request? {
        hasRunSince = hasRunSince || hasRun
        val count = session.hostHandles.count
        val jobs = jobCount
        fewestJobs = minOf(fewestJobs, jobs)
        val isOverdue = count + jobs > 0 && hasRunSince && System.nanoTime() - lastCollection > SWEEP_NANOSECONDS
        // The script's heap hardly grows with a response, so the collector has no reason of its own to run.
        val collects = isOverdue || jobs >= maxOf(FEWEST_JOBS, fewestJobs * 2)
        if (!collects && count < sweepSize) return null
        return object : Request {
            override fun begin() = begin(collects)

            override fun onReturn(reader: KoruReader) {
                finish(reader)
            }
        }
    }

    /** Stand-ins are cycles, which an idle script would never get round to collecting. */
    fun begin(collects: Boolean): Message {
        if (collects) {
            fewestJobs = jobCount
            // QuickJS calls the finalizer of what was in a cycle only at the next collection.
            repeat(if (fewestJobs > 0) 2 else 1) { session.script?.resources?.engine?.collectGarbage() }
            lastCollection = System.nanoTime()
            hasRunSince = false
        }
        return Message.of(Kind.SWEEP)
    }

    fun finish(reader: KoruReader): ScriptCounts {
        val counts = ScriptCounts(handles = reader.int(), jobs = reader.int() + reader.int())
        repeat(reader.count()) { session.hostHandles.release(reader.int(), reader.long()) }
        sweepSize = maxOf(SMALLEST_SWEEP, session.hostHandles.count * 2)
        return counts
    }
}
