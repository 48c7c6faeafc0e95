package koru.internal.engine

/** What one script holds of the system's. It does not refer to the session, so the engine's thread may keep it. */
internal class ScriptResources(val engine: ScriptEngine) {
    private val holdings = ArrayList<AutoCloseable>()

    val timers = Timers()

    @Volatile
    var isStopped = false
        private set

    private var hasLoaded = false

    /** Has [release] close something that does not refer to the session. */
    fun hold(holding: AutoCloseable) {
        holdings += holding
    }

    /** Interrupts the script for good. May be called on any thread. */
    fun stop() {
        isStopped = true
        engine.interrupt()
    }

    /** The same, unless it is too late to give up on its load. */
    @Synchronized
    fun stopIfLoading() {
        if (!hasLoaded) stop()
    }

    /** Says whether the load has ended in time. */
    @Synchronized
    fun finishLoading(): Boolean {
        hasLoaded = true
        return !isStopped
    }

    fun release() {
        isStopped = true
        holdings.forEach(AutoCloseable::close)
        engine.close()
    }
}
