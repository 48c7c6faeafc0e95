package koru.internal.engine

import koru.KoruException
import koru.internal.values.KoruReader
import koru.internal.values.withCallerFrames
import koru.internal.values.wrapperClosed
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

/** The copy that a flow's `value` reads, so that it waits for nothing. It follows a property to its next source. */
internal class SharedCopy<T>(call: ScriptCall<T>) : StateCopy<T>(call) {
    private var collectors = 0

    /** Null until the bridge has been asked to watch. Used only on the engine's thread. */
    private var id: Long? = null

    /** The copies of the collectors that have the same source. Used only on the engine's thread. */
    val sharers = HashSet<CollectorCopy<T>>()

    /** How often the property has come to hold another stream. */
    @Volatile
    var replacements = 0
        private set

    /** Whether the member gives another stream each time, so that this is of no use for the next. */
    @Volatile
    var isOfFreshSource = false
        private set

    val value: T
        get() {
            // The call then fails.
            if (!session.isUsable || call.handle?.isReleased == true) return call.callNow()
            if (session.conversation.isInCallback) return valueInCallback()
            if (known.state == null) start()
            return (known.state ?: return call.callNow()).orThrow()
        }

    /** The value, and then the newest after each change. It never completes. */
    val values: Flow<T> = flow {
        session.scriptJobs.checkMayWait(currentCoroutineContext())
        synchronized(this@SharedCopy) { if (collectors++ == 0) session.watches.observed += this@SharedCopy }
        try {
            var seen = known.takeIf { it.state == null }
            startSoon()
            while (true) {
                val latest = awaitNews(seen).also { seen = it }
                latest.fatalProblem?.let { throw it.withCallerFrames() }
                latest.good?.let { emit(it.orThrow()) }
                latest.ending?.orThrow()
            }
        } finally {
            synchronized(this@SharedCopy) { if (--collectors == 0) session.watches.observed -= this@SharedCopy }
            if (call.handle?.isReleased == true) stopIfUnused()
        }
    }

    /** Does not wait for the engine, unless that is waiting for the caller. */
    fun startSoon() {
        if (call.handle?.isReleased == true) throw wrapperClosed()
        if (known.state != null) return
        if (session.conversation.isInCallback) start() else session.tell(Starting())
    }

    fun stopIfUnused() = session.tell {
        id?.takeIf { synchronized(this) { collectors == 0 } }?.let(session.watches::remove)
    }

    override fun receive(kind: Int, reader: KoruReader): Boolean {
        if (kind != StateNews.REPLACED) return super.receive(kind, reader)
        sharers.clear()
        known = known.copy(ending = null)
        replacements++
        return true
    }

    override fun publish(next: Known<T>) {
        super.publish(next)
        for (sharer in sharers) sharer.mirror(next)
    }

    /** TypeScript is in the middle of a call, and may not have told of its changes yet. */
    private fun valueInCallback(): T = try {
        call.callNow()
    } catch (error: KoruException) {
        val isSurvived = session.module.survivesBadStates && error.code == KoruException.VALUE
        (known.good?.takeIf { isSurvived } ?: throw error).orThrow()
    }

    private fun start() {
        val request = Starting()
        try {
            session.conversation.ask(request::beginOrGreet, onUnsent = request::drop, read = request::onReturn)
        } catch (error: Throwable) {
            if (error !is InterruptedException) session.tell { null.also { request.onError(error) } }
            throw error
        }
    }

    private inner class Starting : Request {
        private val ownId = session.watches.add(this@SharedCopy)
        private val writer = runCatching {
            call.write(Kind.WATCH) {
                long(ownId)
                boolean(session.engine.checksStates)
            }
        }.onFailure { session.watches.remove(ownId) }.getOrThrow()

        override fun begin(): Message? {
            if (id == null) {
                id = ownId
                // An earlier failure to start is no failure of this attempt.
                known = Known()
                return writer.message
            }
            drop()
            return null
        }

        fun drop() {
            writer.discard()
            session.watches.remove(ownId)
        }

        /** A caller that waits needs a reply, even if the state is watched by now. */
        fun beginOrGreet(): Message = begin() ?: Message.of(Kind.HELLO)

        override fun onReturn(reader: KoruReader) {
            if (id != ownId) return
            when (reader.int()) {
                StateSource.REPLACEABLE -> session.watches.replaceable += ownId
                StateSource.FRESH -> isOfFreshSource = true
            }
        }

        override fun onError(error: Throwable): Boolean {
            session.watches.remove(ownId)
            if (id == ownId) id = null
            if (id == null) publish(Known(ending = Result.failure(error)))
            return true
        }
    }
}
