package koru.internal.engine

import koru.KoruException
import java.time.Duration
import java.util.concurrent.ScheduledThreadPoolExecutor
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicBoolean

private const val LOOKS_PER_TIMEOUT = 10
private val SHORTEST_LOOK = Duration.ofMillis(1)
private val LONGEST_LOOK = Duration.ofMillis(100)

private val watchdog by lazy {
    ScheduledThreadPoolExecutor(1) { ownThread("koru-watchdog", it) }.apply {
        setKeepAliveTime(5, TimeUnit.SECONDS)
        allowCoreThreadTimeOut(true)
    }
}

/**
 * Reports each turn in which the script has run for longer than the app allows.
 *
 * Another thread looks now and then, and counts the looks that find the script running. So neither the time in the
 * app's callbacks counts, nor that in which the system has suspended the process. An idle engine is not looked at.
 */
internal class Stalls(private val session: Session) {
    class Turn(val script: Script, val timeout: Duration) {
        /** Whether the script waits for the app's code. */
        @Volatile
        var isWaiting = false

        /** Only the watchdog uses this. */
        var runTime: Duration = Duration.ZERO
    }

    private val isLooking = AtomicBoolean()

    /** Null unless a script is running and the app has set a time-out. Only the engine's thread sets it. */
    @Volatile
    var turn: Turn? = null
        set(value) {
            field = value
            if (value != null) lookSoon(value)
        }

    /** Begins to count anew. A script that a debugger can stop is not watched. */
    fun begin(script: Script) {
        val timeout = session.engine.stallTimeout?.takeUnless { script.resources.engine.canPause }
        if (timeout != null || turn != null) turn = timeout?.let { Turn(script, it) }
    }

    /** Counts while [run] runs a script. Another script may be waiting for a callback meanwhile. */
    inline fun <T> watching(script: Script, run: () -> T): T {
        val outer = turn
        begin(script)
        try {
            return run()
        } finally {
            if (turn !== outer) turn = outer
        }
    }

    private fun lookSoon(seen: Turn) {
        if (isLooking.get() || !isLooking.compareAndSet(false, true)) return
        val pause = seen.timeout.dividedBy(LOOKS_PER_TIMEOUT.toLong()).coerceIn(SHORTEST_LOOK, LONGEST_LOOK)
        watchdog.schedule({ look(seen, pause) }, pause.toNanos(), TimeUnit.NANOSECONDS)
    }

    private fun look(seen: Turn, pause: Duration) {
        if (turn === seen && !seen.isWaiting && seen.runTime < seen.timeout) {
            seen.runTime += pause
            if (seen.runTime >= seen.timeout) report(seen)
        }
        isLooking.set(false)
        if (session.isUsable) turn?.let(::lookSoon)
    }

    private fun report(turn: Turn) {
        turn.script.hasStalled = true
        val message = "TypeScript has run for ${turn.timeout.toMillis()} ms without yielding, and every call waits " +
            "for it. KoruEngine.restart() stops it."
        session.report(KoruException(message, "StalledError", KoruException.STALLED))
    }
}
