package koru.internal.updates

import koru.KoruException
import java.io.File
import java.io.IOException
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicBoolean

/** One ending may be the user's or the system's doing. */
private const val FATAL_ENDINGS = 2

/** An app that gives up on a load after so long has taken it for one that never ends. */
private val HUNG_NANOSECONDS = TimeUnit.SECONDS.toNanos(10)

/** The stored updates that one start may try, the best first. What stands in their way goes to [report]. */
internal class UpdateLaunch(private val store: UpdateStore, private val report: (Throwable) -> Unit) {
    private val tried = HashSet<String>()

    /** Verifies the next update, and marks it as loading. Null if the built-in code is all that is left. */
    fun next(): LoadingUpdate? {
        if (!store.root.exists()) return null
        val problems = ArrayList<Exception>()
        val next = noting(problems) {
            store.inTurn {
                store.removeOtherReleases()
                store.manifest()?.let(store::eligibleIn)?.firstNotNullOfOrNull { update ->
                    if (tried.add(update.digest)) noting(problems) { begin(update) } else null
                }
            }
        }
        problems.forEach(report)
        return next
    }

    private fun begin(update: Update): LoadingUpdate? {
        val script = store.scriptOf(update) ?: return null
        val marks = store.marksOf(update)
        val endings = marks.endings()
        if (endings >= FATAL_ENDINGS) {
            marks.noteFailed()
            throw givenUp(update, "Twice in a row, it hung or the process ended while it was loading.")
        }
        val mark = try {
            marks.begin(attempt = endings + 1)
        } catch (error: IOException) {
            // Without a mark no crash would be counted. But a full disk must not take away code that is known to load.
            if (marks.hasLoaded && endings == 0) null else throw diskError(store.root, error)
        }
        return LoadingUpdate(update, script, marks, mark, report)
    }

    private inline fun <T> noting(problems: MutableList<Exception>, work: () -> T?): T? = try {
        work()
    } catch (error: Exception) {
        problems += error
        null
    }
}

/** An update that is verified and about to load. Only the first news of its outcome counts. */
internal class LoadingUpdate(
    val update: Update,
    private var script: ByteArray?,
    private val marks: LoadMarks,
    private val mark: File?,
    private val report: (Throwable) -> Unit,
) {
    private val start = System.nanoTime()
    private val isOver = AtomicBoolean()

    /** This object lasts as long as the session, and the text need not. */
    fun takeScript(): ByteArray = checkNotNull(script).also { script = null }

    fun loaded() = end(counts = false) { marks.noteLoaded() }

    fun failed(error: Throwable) = end(counts = true) {
        marks.noteFailed()
        report(givenUp(update, "It failed to load: ${error.message}", error))
    }

    /** The app has closed or restarted the engine. That says nothing of the update, unless it seemed to hang. */
    fun abandoned(hasStalled: Boolean) = end(counts = hasStalled || System.nanoTime() - start > HUNG_NANOSECONDS) {}

    private inline fun end(counts: Boolean, note: () -> Unit) {
        if (!isOver.compareAndSet(false, true)) return
        note()
        if (mark != null) marks.end(mark, counts)
    }
}

private fun givenUp(update: Update, reason: String, cause: Throwable? = null) = updateError(
    KoruException.UPDATE_FAILED,
    "The ${update.code} gives way to the last good code, and is not tried again. $reason",
    cause,
)
