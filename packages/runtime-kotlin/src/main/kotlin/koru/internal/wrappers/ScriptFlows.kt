package koru.internal.wrappers

import koru.KoruOverflow
import koru.internal.engine.CollectorCopy
import koru.internal.engine.OverflowPolicy
import koru.internal.engine.ScriptCall
import koru.internal.engine.SharedCopy
import koru.internal.values.KoruWriter
import koru.internal.values.engineClosed
import kotlinx.coroutines.ExperimentalForInheritanceCoroutinesApi
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.FlowCollector
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.buffer
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.flow

/** How far a stream may run ahead of its collector. */
internal class Buffering(capacity: Int, private val overflow: KoruOverflow?) {
    /** Without a policy the items wait in Kotlin. With one they wait in the engine, which applies it. */
    private val window = if (overflow == null) capacity else 1
    private val engineCapacity = if (overflow == null) 0 else capacity
    private val policy = when (overflow) {
        null -> OverflowPolicy.UNSET
        KoruOverflow.FAIL -> OverflowPolicy.FAIL
        KoruOverflow.DROP_OLDEST -> OverflowPolicy.DROP_OLDEST
        KoruOverflow.DROP_NEWEST -> OverflowPolicy.DROP_NEWEST
    }

    /** How many items are collected before as many more are asked for. */
    val batch = maxOf(1, window / 2)

    fun write(writer: KoruWriter) {
        writer.int(window)
        writer.int(engineCapacity)
        writer.int(policy)
    }

    companion object {
        val NONE = Buffering(1, null)
    }
}

/** A TypeScript stream. Each collection opens it anew, and cancels it on leaving. */
internal class ScriptFlow<T>(val call: ScriptCall<T>, private val buffering: Buffering = Buffering.NONE) : Flow<T> {
    override suspend fun collect(collector: FlowCollector<T>) = flow {
        val job = call.session.scriptJobs.start(call, buffering, currentCoroutineContext())
        try {
            var collected = 0
            while (job.advance()) {
                emit(job.current)
                if (++collected < buffering.batch) continue
                job.request(collected)
                collected = 0
            }
        } finally {
            job.cancel()
        }
    }.collect(collector)
}

/** What gives a state stream. */
internal enum class StateOrigin {
    /** Each call may give another. */
    METHOD,
    PROPERTY,

    /** It is the `stateFlow` of a store, whose collectors share one subscription. */
    STORE,
}

/** A TypeScript stream with a current value. */
@OptIn(ExperimentalForInheritanceCoroutinesApi::class)
internal class ScriptStateFlow<T>(private val copy: SharedCopy<T>, private val origin: StateOrigin) : StateFlow<T> {
    private val replacements = copy.replacements

    override val value: T get() = copy.value

    override val replayCache: List<T> get() = listOf(value)

    /** What the property gives now: this, while its source is the same. Null if nothing is known of that. */
    fun successor(): ScriptStateFlow<T>? = when {
        copy.isOfFreshSource -> null
        copy.replacements == replacements -> this
        else -> ScriptStateFlow(copy, origin)
    }

    /** A state flow never completes, so once its source has, this waits until the engine is closed. */
    override suspend fun collect(collector: FlowCollector<T>): Nothing {
        val session = copy.call.session
        if (origin == StateOrigin.PROPERTY) copy.startSoon()
        val values = if (origin == StateOrigin.STORE) copy.values else CollectorCopy.valuesOf(copy.call)
        values.distinctUntilChanged().collect(collector)
        session.lifetime.join()
        throw session.failure ?: engineClosed()
    }
}

internal fun <T> Flow<T>.withBuffer(capacity: Int, overflow: KoruOverflow?): Flow<T> {
    require(capacity > 0) { "The capacity must be at least 1, but is $capacity." }
    return if (this is ScriptFlow) ScriptFlow(call, Buffering(capacity, overflow)) else buffer(capacity)
}
