package koru.internal.engine

import koru.internal.values.KoruReader
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

/**
 * The copy of one collection, which calls the member anew and stays with the source that it gets.
 *
 * While a [SharedCopy] has the same source, this mirrors it, so a change crosses once and both have the same objects.
 */
internal class CollectorCopy<T> private constructor(call: ScriptCall<T>) : StateCopy<T>(call) {
    /** Used only on the engine's thread. */
    private var shared: SharedCopy<T>? = null

    @Volatile
    private var isOver = false

    fun mirror(next: Known<T>) = publish(next)

    override fun receive(kind: Int, reader: KoruReader): Boolean {
        // The first value of its own keeps the objects that the collector has had.
        if (shared != null) known.good?.onSuccess(states::continueFrom)
        leaveShared()
        when (kind) {
            StateNews.SHARED -> share(reader.long())
            StateNews.CANCELLED -> publish(Known(ending = Result.failure(CancellationException(SCOPE_CANCELLED))))
            else -> return super.receive(kind, reader)
        }
        return true
    }

    /** The first ending is final, and follows the last good state. */
    override fun publish(next: Known<T>) {
        if (known.ending != null) return
        super.publish(next.copy(ending = next.ending ?: next.fatalProblem?.let { Result.failure(it) }))
    }

    private fun share(watch: Long) {
        @Suppress("UNCHECKED_CAST")
        val copy = session.watches.copyOf(watch) as SharedCopy<T>?
        // Once the bridge hears that the copy is gone, it sends the values here.
        if (copy == null) return session.tell { session.watches.remove(watch) }
        shared = copy.also { it.sharers += this }
        publish(copy.known.run { if (fatalProblem == null) this else copy(good = null) })
    }

    private fun leaveShared() {
        shared?.sharers?.remove(this)
        shared = null
    }

    private fun start(id: Long) {
        val writer = call.write(Kind.OBSERVE) {
            long(id)
            boolean(false)
            boolean(session.engine.checksStates)
        }
        // A change that TypeScript makes once the callback has returned must not be missed.
        if (session.conversation.isInCallback) {
            return session.conversation.ask({ writer.message }, onUnsent = writer::discard) {}
        }
        session.tell(object : Request {
            override fun begin() = if (isOver) null.also { writer.discard() } else writer.message

            override fun onError(error: Throwable) = true.also { publish(Known(ending = Result.failure(error))) }
        })
    }

    private suspend fun collect(emit: suspend (T) -> Unit) {
        session.scriptJobs.checkMayWait(currentCoroutineContext())
        val id = session.watches.add(this)
        session.watches.observed += this
        try {
            var seen = known
            start(id)
            while (seen.ending == null) {
                seen = awaitNews(seen)
                seen.good?.let { emit(it.orThrow()) }
            }
            seen.ending.orThrow()
        } finally {
            isOver = true
            session.watches.observed -= this
            session.tell { leaveShared().let { session.watches.remove(id) } }
        }
    }

    companion object {
        /** The value, and then the newest after each change, until the source ends. */
        fun <T> valuesOf(call: ScriptCall<T>): Flow<T> = flow { CollectorCopy(call).collect(::emit) }
    }
}
