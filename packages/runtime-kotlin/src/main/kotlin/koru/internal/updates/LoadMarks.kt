package koru.internal.updates

import java.io.File
import java.io.IOException
import java.nio.channels.FileChannel
import java.nio.channels.OverlappingFileLockException
import java.nio.file.StandardOpenOption.CREATE_NEW
import java.nio.file.StandardOpenOption.WRITE
import java.util.concurrent.ConcurrentHashMap

/** The marks that this process holds. It must not open them again, since closing any handle of a file drops its lock. */
private val held = ConcurrentHashMap<String, FileChannel>()

/**
 * What is known of the loading of one update. Each fact is the name of an empty file, so none can be half written.
 *
 * A load under way holds a lock on its mark, which the system frees if the process ends. So a mark without a lock is such
 * an ending. Its name has the number of the attempt, and loads that ended together therefore count once.
 */
internal class LoadMarks(private val folder: File, digest: String) {
    private val loaded = File(folder, "$digest.loaded")
    private val failed = File(folder, digest + FAILED)
    private val loadingPrefix = "$digest.loading-"

    val hasLoaded: Boolean get() = loaded.exists()
    val hasFailed: Boolean get() = failed.exists()

    /** How many times in a row the process has ended during a load. */
    fun endings(): Int = loadingMarks().filter(::isLeftBehind)
        .maxOfOrNull { it.name.removePrefix(loadingPrefix).substringBefore('-').toIntOrNull() ?: 0 } ?: 0

    /** Called in the store's turn, so that nobody sees the mark before it is locked. */
    fun begin(attempt: Int): File {
        val mark = File(folder, "$loadingPrefix$attempt-${System.nanoTime()}")
        val channel = FileChannel.open(mark.toPath(), CREATE_NEW, WRITE).also { held[mark.name] = it }
        try {
            channel.lock()
        } catch (error: IOException) {
            end(mark, counts = false)
            throw error
        }
        return mark
    }

    /** @param counts Whether the mark stays, as if the process had ended. */
    fun end(mark: File, counts: Boolean) {
        if (!counts) mark.delete()
        runCatching { held.remove(mark.name)?.close() }
    }

    fun noteLoaded() = settle(loaded)

    fun noteFailed() = settle(failed)

    /** A full disk may have no room for a new file, and yet rename one. If both fail, the marks stay and go on counting. */
    private fun settle(verdict: File) {
        val marks = loadingMarks()
        if (!verdict.exists() && marks.none { it.renameTo(verdict) }) runCatching { verdict.createNewFile() }
        if (verdict == loaded || verdict.exists()) marks.forEach { it.delete() }
    }

    private fun loadingMarks() =
        folder.list().orEmpty().filter { it.startsWith(loadingPrefix) }.map { File(folder, it) }

    private fun isLeftBehind(mark: File): Boolean = try {
        // A load that ends well removes its mark before it frees the lock.
        !held.containsKey(mark.name) &&
            FileChannel.open(mark.toPath()).use { it.tryLock(0, Long.MAX_VALUE, true) != null && mark.exists() }
    } catch (_: OverlappingFileLockException) {
        false
    } catch (_: IOException) {
        mark.exists()
    }

    companion object {
        const val FAILED = ".failed"
    }
}
