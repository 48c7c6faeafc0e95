package koru.internal.storage

import java.io.File
import java.io.IOException
import java.io.RandomAccessFile
import java.nio.ByteBuffer

/**
 * Has libraries and processes take turns at a file, by a lock on `<file>.lock`. That also holds a count of the changes,
 * since two versions of a file may have the same size and time.
 *
 * @param file By its canonical name.
 */
internal class FileTurns(private val file: File) {
    private val lockFile = File("$file.lock")

    /** A process holds the system's lock as a whole. Equal interned strings are one object, also in two libraries. */
    private val monitor = "koru: $lockFile".intern()
    private var lock: RandomAccessFile? = null

    /** Valid within a turn. */
    var changeCount = 0L
        private set

    fun <T> take(isWrite: Boolean, work: () -> T): T = synchronized(monitor) {
        open(isWrite).use { opened ->
            opened?.channel?.lock()
            lock = opened
            changeCount = opened?.takeIf { it.length() >= Long.SIZE_BYTES }?.let(::readCount) ?: 0
            work()
        }
    }

    /** Called in a turn for writing, before the change. */
    fun countChange() {
        checkNotNull(lock).apply { seek(0) }.write(ByteBuffer.allocate(Long.SIZE_BYTES).putLong(++changeCount).array())
    }

    private fun readCount(opened: RandomAccessFile) =
        ByteBuffer.wrap(ByteArray(Long.SIZE_BYTES).also(opened::readFully)).getLong()

    /** Reading creates no folder, and works in one that cannot be written. */
    private fun open(isWrite: Boolean): RandomAccessFile? = try {
        if (isWrite) file.parentFile?.mkdirs()
        if (isWrite || file.exists()) RandomAccessFile(lockFile, "rw") else null
    } catch (error: IOException) {
        if (isWrite) throw error else null
    }
}
