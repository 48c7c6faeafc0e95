package koru.internal

import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CoroutineDispatcher
import java.util.concurrent.ExecutorService
import java.util.concurrent.Executors
import kotlin.coroutines.ContinuationInterceptor
import kotlin.coroutines.resume

/** How long a thread waits in a loop before it sleeps. Waking it would take longer than most calls. */
internal const val SPIN_NANOSECONDS = 100_000L

/** Runs the app's code for an engine. It has no limit, since blocked callers may have filled every shared pool. */
internal val callbackThreads: ExecutorService = Executors.newCachedThreadPool {
    Thread(it, "koru-callback").apply { isDaemon = true }
}

/** An unconfined coroutine would go on right here, on the engine's thread. */
internal fun CancellableContinuation<Unit>.resumeElsewhere() {
    val dispatcher = context[ContinuationInterceptor] as? CoroutineDispatcher
    if (dispatcher?.isDispatchNeeded(context) == true) resume(Unit) else callbackThreads.execute { resume(Unit) }
}

internal inline fun spinWhile(nanoseconds: Long = SPIN_NANOSECONDS, condition: () -> Boolean) {
    val start = System.nanoTime()
    while (condition() && System.nanoTime() - start < nanoseconds) Thread.yield()
}
