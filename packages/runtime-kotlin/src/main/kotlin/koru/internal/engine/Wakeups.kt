package koru.internal.engine

import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.MainCoroutineDispatcher
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CountDownLatch
import java.util.concurrent.TimeUnit
import kotlin.coroutines.ContinuationInterceptor
import kotlin.coroutines.resume

/** A collector that has run for longer than this is a slow one, for which no call waits. */
private val PATIENCE_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(250)

/**
 * Resumes the collectors of states, so that they have what a call changed when it returns.
 *
 * A `MutableStateFlow` runs an unconfined or immediate collector on the thread that sets its value. Here that is the
 * engine's thread, which must not run the app's code. So the thread that has made the call runs such a collector.
 */
internal class Wakeups(private val session: Session) {
    private class Run {
        val thread: Thread = Thread.currentThread()
        val deadline = System.nanoTime() + PATIENCE_NANOSECONDS
        val end = CountDownLatch(1)
    }

    /** The collectors that have yet to be resumed. Whoever removes one resumes it. */
    private val due = ConcurrentHashMap.newKeySet<CancellableContinuation<Unit>>()

    /** The pool threads that are resuming an unconfined collector, for a change that no caller waited for. */
    private val runs = ConcurrentHashMap.newKeySet<Run>()

    /** How often an observed state has changed. Only the engine's thread adds to it. */
    @Volatile
    var changes = 0
        private set

    /** Called on the engine's thread, with the collectors that are waiting for the change. */
    fun afterChange(waiters: List<CancellableContinuation<Unit>>) {
        changes++
        for (waiter in waiters) {
            val dispatcher = waiter.dispatcher?.takeIf { it.isDispatchNeeded(waiter.context) }
            if (dispatcher == null) {
                due += waiter
                if (!session.conversation.hasWaitingCaller) callbackThreads.execute { resumeInPool(waiter) }
            } else if (dispatcher.isImmediateMain) {
                due += waiter
                dispatcher.dispatch(waiter.context) { resume(waiter) }
            } else {
                waiter.resume(Unit)
            }
        }
    }

    /** For a call that is about to return. [changesBefore] is what [changes] was when it began. */
    fun catchUp(changesBefore: Int) {
        // An engine that waits for this thread would wait for the collectors too.
        if (changes == changesBefore || OpenCallback.current != null || session.thread.isCurrent) return
        due.filterNot { it.needsDispatch }.forEach(::resume)
        if (runs.any { it.thread === Thread.currentThread() }) return
        try {
            for (run in runs) run.end.await(run.deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
        } catch (_: InterruptedException) {
            Thread.currentThread().interrupt()
        }
    }

    private fun resume(waiter: CancellableContinuation<Unit>) {
        if (due.remove(waiter)) waiter.resume(Unit)
    }

    private fun resumeInPool(waiter: CancellableContinuation<Unit>) {
        val run = Run().also(runs::add)
        try {
            resume(waiter)
        } finally {
            runs -= run
            run.end.countDown()
        }
    }
}

private val CancellableContinuation<*>.dispatcher get() = context[ContinuationInterceptor] as? CoroutineDispatcher

/** Whether resuming it on this thread only hands it to its dispatcher. */
private val CancellableContinuation<*>.needsDispatch get() = dispatcher?.isDispatchNeeded(context) == true

/** A main dispatcher that has no immediate form throws. */
private val CoroutineDispatcher.isImmediateMain
    get() = this is MainCoroutineDispatcher && runCatching { immediate == this }.getOrDefault(false)
