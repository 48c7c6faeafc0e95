package koru.internal.storage

import java.io.File
import java.io.IOException
import java.lang.ref.WeakReference

/** How items lie on disk. It is used only within a turn of its file. */
internal interface ItemFile {
    /** Differs whenever the files have changed. */
    fun stamp(): Any?

    /** Sets aside what is damaged. */
    fun load(): HashMap<String, String>

    /** If this throws, the disk has the items as they were [before]. */
    fun save(change: Change, before: Map<String, String>)
}

/** The items of a file, which are read again if another library or process has changed it. */
internal class FileItems(private val file: File, format: (Notices) -> ItemFile) : HeldItems() {
    private val notices = Notices()
    private val turns = FileTurns(file)
    private val stored = format(notices)
    private var seen: Pair<Long, Any?>? = null

    override fun <T> inTurn(isWrite: Boolean, work: () -> T): T = try {
        turns.take(isWrite) {
            if (seen != present()) {
                seen = null
                replaceAll(stored.load())
                seen = present()
            }
            work()
        }
    } catch (error: IOException) {
        throw error.asQuotaError(file) ?: error
    } finally {
        notices.deliver()
    }

    override fun save(change: Change, before: Map<String, String>) {
        turns.countChange()
        stored.save(change, before)
        seen = present()
    }

    private fun present() = turns.changeCount to stored.stamp()

    companion object {
        private val byFile = HashMap<File, WeakReference<FileItems>>()

        /** The items of a `KoruFileStorage`. All that name one file share one copy of them. */
        @Synchronized
        fun of(file: File): FileItems = file.canonicalFile.let { real ->
            byFile[real]?.get() ?: FileItems(real) { JournaledFile(real, it) }.also { byFile[real] = WeakReference(it) }
        }
    }
}
