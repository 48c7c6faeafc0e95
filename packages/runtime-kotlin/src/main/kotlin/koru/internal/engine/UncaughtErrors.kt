package koru.internal.engine

/** Hands the errors that nobody has caught to the app's handler, one at a time and in order. */
internal class UncaughtErrors(private val handler: (Throwable) -> Unit) {
    /** Each hands one error over. The first is under way. */
    private val errors = ArrayDeque<() -> Unit>()

    /**
     * If this gives true, no thread is handing errors over, and the caller must have one run [handOver].
     *
     * @param ownHandler Gets this error in place of the usual handler.
     */
    fun add(error: Throwable, ownHandler: ((Throwable) -> Unit)? = null): Boolean = synchronized(errors) {
        errors.addLast { (ownHandler ?: handler)(error) }
        errors.size == 1
    }

    /** Returns at once, and has a pool thread hand the error over. */
    fun report(error: Throwable, ownHandler: ((Throwable) -> Unit)? = null) {
        if (add(error, ownHandler)) callbackThreads.execute(::handOver)
    }

    fun handOver() {
        var error = synchronized(errors) { errors.firstOrNull() }
        while (error != null) {
            runCatching(error).onFailure(::printUncaught)
            error = synchronized(errors) { errors.apply { removeFirst() }.firstOrNull() }
        }
    }
}

/** Never throws, though an exception's own `toString` may. */
internal fun printUncaught(error: Throwable) =
    System.err.print("Uncaught ${runCatching(error::stackTraceToString).getOrElse { "${error.javaClass.name}\n" }}")
