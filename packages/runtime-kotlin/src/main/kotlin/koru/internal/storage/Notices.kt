package koru.internal.storage

import koru.KoruException
import java.io.File
import java.util.concurrent.ConcurrentLinkedQueue

/**
 * What a storage has to tell the app. It waits here until an engine uses the storage, which it may do through a
 * storage of the app's own. So the engine is known by the thread.
 */
internal class Notices {
    private val waiting = ConcurrentLinkedQueue<Throwable>()

    /** @param problem What is wrong with the file, as the rest of a sentence. */
    fun damaged(file: File, problem: String, aside: File, code: String = KoruException.STORAGE_DAMAGED) {
        val message = "$file $problem. It has been set aside as ${aside.name}, and the storage goes on without it."
        waiting += KoruException(message, "StorageDamagedError", code)
    }

    fun deliver() {
        val report = reporter.get() ?: return
        while (true) report(waiting.poll() ?: break)
    }

    companion object {
        private val reporter = ThreadLocal<((Throwable) -> Unit)?>()

        fun <T> goingTo(report: (Throwable) -> Unit, work: () -> T): T {
            val outer = reporter.get()
            reporter.set(report)
            try {
                return work()
            } finally {
                reporter.set(outer)
            }
        }
    }
}
