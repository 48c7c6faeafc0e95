package koru.internal.engine

import koru.internal.states.StateReader
import koru.internal.values.KoruReader
import koru.internal.values.readError
import koru.internal.values.withCallerFrames
import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.Job
import kotlinx.coroutines.suspendCancellableCoroutine
import kotlin.coroutines.resume

/**
 * What is known of a state. Each is a new object, which tells a collector that there is news.
 *
 * @property good The last state that could be read.
 * @property problem Why the present state cannot be read.
 * @property isSurvived Whether [good] stands in for the present state in spite of that.
 * @property ending How the source has ended.
 */
internal data class Known<T>(
    val good: Result<T>? = null,
    val problem: Throwable? = null,
    val isSurvived: Boolean = false,
    val ending: Result<Unit>? = null,
) {
    /** What `value` gives. Null until the bridge has told of the state. */
    val state: Result<T>? get() = good.takeIf { fatalProblem == null } ?: problem?.let { Result.failure(it) }

    /** What ends the collectors, though the source goes on. */
    val fatalProblem: Throwable? get() = problem.takeUnless { isSurvived }
}

/** What the bridge has sent of one state, and the collectors that wait for more. */
internal abstract class StateCopy<T>(val call: ScriptCall<T>) {
    protected val session = call.session
    protected val states = StateReader(call.result)
    private val waiters = HashSet<CancellableContinuation<Unit>>()

    @Volatile
    var known = Known<T>()
        protected set

    /** Says whether it has taken the news. If not, the bridge goes on with a whole value. */
    open fun receive(kind: Int, reader: KoruReader): Boolean {
        when (kind) {
            StateNews.VALUE -> return takeWhole(reader)
            StateNews.PATCH -> return runCatching { states.readPatch(reader) }.onSuccess(::accept).isSuccess
            StateNews.BAD -> refuse(reader.readError())
            StateNews.REPORT -> known.run { if (isSurvived) problem?.let(session::report) }
            StateNews.INHERITED -> inherit(session.watches.copyOf(reader.long()))
            StateNews.UNREADABLE -> publish(known.copy(problem = reader.readError(), isSurvived = false))
            StateNews.COMPLETED -> publish(known.copy(ending = Result.success(Unit)))
            StateNews.FAILED -> publish(known.copy(ending = Result.failure(reader.readError())))
            else -> reader.malformed()
        }
        return true
    }

    /** Called once the session has ended. */
    fun wake() = takeWaiters().forEach { it.resumeElsewhere() }

    /** Fails the collectors that are among these coroutines, and are waiting. */
    fun failWaiters(among: Set<Job>, failure: () -> Throwable) {
        val chosen = synchronized(this) { waiters.filter { it.context[Job] in among }.onEach(waiters::remove) }
        for (waiter in chosen) callbackThreads.execute { waiter.resumeWith(Result.failure(failure())) }
    }

    protected open fun publish(next: Known<T>) {
        known = next
        if (this in session.watches.observed) session.wakeups.afterChange(takeWaiters())
    }

    /** Waits until something other than [seen] is known. Throws once the session has ended. */
    protected suspend fun awaitNews(seen: Known<T>?): Known<T> {
        suspendCancellableCoroutine { waiter ->
            val waits = synchronized(this) { known === seen && session.isUsable && waiters.add(waiter) }
            if (waits) waiter.invokeOnCancellation { synchronized(this) { waiters -= waiter } } else waiter.resume(Unit)
        }
        session.failure?.let { throw it }
        return known
    }

    protected fun <R> Result<R>.orThrow(): R = getOrElse { throw it.withCallerFrames() }

    private fun takeWhole(reader: KoruReader) =
        runCatching { states.readValue(reader) }.onSuccess(::accept).onFailure(::refuse).isSuccess

    private fun accept(value: T) = publish(Known(Result.success(value), ending = known.ending))

    @Suppress("UNCHECKED_CAST")
    private fun inherit(older: StateCopy<*>?) {
        if (session.module.survivesBadStates) (older as StateCopy<T>?)?.known?.good?.onSuccess(::accept)
    }

    private fun refuse(error: Throwable) =
        publish(known.copy(problem = error, isSurvived = session.module.survivesBadStates))

    private fun takeWaiters() = synchronized(this) { waiters.toList().also { waiters.clear() } }
}
