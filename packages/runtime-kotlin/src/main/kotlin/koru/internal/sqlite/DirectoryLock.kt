package koru.internal.sqlite

import koru.KoruException
import java.io.File
import java.io.RandomAccessFile
import java.util.concurrent.TimeUnit

private const val HELD = "held"
private const val LEAVING = "leaving"
private const val POLL_MILLISECONDS = 5L
private val PATIENCE_NANOSECONDS = TimeUnit.SECONDS.toNanos(10)

/**
 * Keeps every other engine out of a data directory. The system frees the lock when its process dies.
 *
 * Closing any handle of a file drops the whole process's lock on it, so an engine must not even open `koru.lock` while
 * another in this process has it. Two generated libraries share no class, so they tell each other by a system property.
 */
internal class DirectoryLock(private val realDirectory: File) {
    private val property = "koru.lock.$realDirectory"
    private val claims = System.getProperties()
    private var file: RandomAccessFile? = null

    fun acquire() {
        claim()
        try {
            val opened = RandomAccessFile(File(realDirectory, NAME), "rw")
            synchronized(this) { file = opened }
            opened.channel.tryLock() ?: throw inUse("Another process")
        } catch (error: Throwable) {
            release()
            throw error
        }
    }

    /** Has the next engine wait for the lock, rather than fail. */
    @Synchronized
    fun expectRelease() {
        if (file != null) claims[property] = LEAVING
    }

    @Synchronized
    fun release() {
        runCatching { file?.close() }
        file = null
        claims.remove(property)
    }

    private fun claim() {
        val start = System.nanoTime()
        while (true) {
            val holder = claims.putIfAbsent(property, HELD) ?: return
            if (holder != LEAVING || System.nanoTime() - start > PATIENCE_NANOSECONDS) throw inUse("Another engine")
            Thread.sleep(POLL_MILLISECONDS)
        }
    }

    private fun inUse(holder: String) = KoruException(
        "$holder is using the data directory $realDirectory. Close it first, or give each its own dataDirectory.",
        "InvalidStateError",
        KoruException.DATA_IN_USE,
    )

    companion object {
        const val NAME = "koru.lock"
    }
}
