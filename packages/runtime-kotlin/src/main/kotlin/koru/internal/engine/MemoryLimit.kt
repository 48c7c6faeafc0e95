package koru.internal.engine

import com.dokar.quickjs.QuickJs
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.locks.LockSupport

private const val NO_LIMIT = -1L
private const val HEADROOM_BYTES = 128L shl 20
private val LOOK_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(1)

/** A 32-bit process would take a larger number for a small one. */
private val LARGEST_LIMIT = if ("64" in System.getProperty("os.arch").orEmpty()) 1L shl 62 else 0xf0000000L

/**
 * The app's limit on the heap of one QuickJS.
 *
 * QuickJS has a limit of its own, but may crash when a small allocation meets that, since it then has no room to
 * describe the error. So another thread looks at the heap while the script runs, and has it stopped. The engine's own
 * limit lies well above, for what is allocated faster than that. The script tells when it has met it.
 */
internal class MemoryLimit(private val quickJs: QuickJs, private val bytes: Long) {
    private var gauge = HeapGauge.of(quickJs)
    private val isLooking = AtomicBoolean()

    /** Set only while a script runs. */
    @Volatile
    private var host: ScriptHost? = null

    init {
        quickJs.memoryLimit = minOf(bytes, LARGEST_LIMIT) + if (gauge == null) 0 else HEADROOM_BYTES
    }

    fun beginTurn(host: ScriptHost) {
        this.host = host
        if (!isLooking.get() && isLooking.compareAndSet(false, true)) callbackThreads.execute(::look)
    }

    fun endTurn() {
        stopIfExceeded()
        host = null
    }

    /** Does not look at the heap while [work] runs. */
    fun <T> apart(work: () -> T): T {
        val waiting = host
        host = null
        return work().also { waiting?.let(::beginTurn) }
    }

    /** For the engine's thread, when an allocation has failed. Stopping the script takes some memory too. */
    fun onFailure() {
        quickJs.memoryLimit = NO_LIMIT
        host?.onOutOfMemory(bytes)
    }

    /** Called before the engine is closed. */
    @Synchronized
    fun close() {
        gauge = null
    }

    private fun look() {
        do {
            while (host != null) {
                LockSupport.parkNanos(LOOK_NANOSECONDS)
                stopIfExceeded()
            }
            isLooking.set(false)
        } while (host != null && isLooking.compareAndSet(false, true))
    }

    private fun stopIfExceeded() {
        if (synchronized(this) { gauge?.bytes ?: 0 } > bytes) host?.onOutOfMemory(bytes)
    }
}
