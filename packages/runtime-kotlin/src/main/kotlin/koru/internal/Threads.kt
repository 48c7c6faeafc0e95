package koru.internal

import java.util.concurrent.BlockingQueue
import java.util.concurrent.Executor
import java.util.concurrent.Executors
import java.util.concurrent.TimeUnit

private const val SPIN_NANOSECONDS = 100_000L

/** Runs the app's code for an engine. It has no limit, since blocked callers may have filled every shared pool. */
internal val callbackThreads: Executor = Executors.newCachedThreadPool {
    Thread(it, "koru-callback").apply {
        isDaemon =
            true
    }
}

/** Waits for an element. Most come sooner than a sleeping thread could be woken, so it spins for a moment first. */
internal fun <T : Any> BlockingQueue<T>.await(nanoseconds: Long = Long.MAX_VALUE): T? {
    poll()?.let { return it }
    if (nanoseconds <= 0) return null
    val start = System.nanoTime()
    while (isEmpty() && System.nanoTime() - start < minOf(nanoseconds, SPIN_NANOSECONDS)) Thread.yield()
    return poll(nanoseconds - (System.nanoTime() - start), TimeUnit.NANOSECONDS)
}
