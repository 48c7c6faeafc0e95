package koru.internal.engine

import koru.KoruException
import koru.internal.values.KoruCodec
import koru.internal.values.KoruReader
import koru.internal.values.codec
import koru.internal.values.readError
import koru.internal.values.withCallerFrames
import koru.internal.wrappers.Buffering
import kotlinx.coroutines.CancellableContinuation
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.Job
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.suspendCancellableCoroutine
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicLong
import kotlin.coroutines.ContinuationInterceptor
import kotlin.coroutines.CoroutineContext
import kotlin.coroutines.resume

internal const val SCOPE_CANCELLED = "The TypeScript scope of the job was cancelled."

private const val BLOCKS_FOR_EVER =
    "runBlocking would wait for ever, since TypeScript is itself waiting for this code. Launch a coroutine instead."

/** The class of the dispatcher of `runBlocking`, which has no public name. */
private val blockingLoop by lazy { runBlocking { coroutineContext[ContinuationInterceptor]?.javaClass } }

/** The async calls and streams that TypeScript runs for Kotlin. */
internal class ScriptJobs(private val session: Session) {
    private val jobs = ConcurrentHashMap<Long, ScriptJob<*>>()
    private val lastId = AtomicLong()

    val count: Int get() = jobs.size

    /**
     * Does not wait for the engine, so that a caller can give up on one that is stuck.
     *
     * @param buffering Null for an async call.
     */
    fun <T> start(call: ScriptCall<T>, buffering: Buffering?, context: CoroutineContext): ScriptJob<T> {
        checkMayWait(context)
        val isNested = session.conversation.isInCallback
        val job = ScriptJob(session, lastId.incrementAndGet(), call.result, isStream = buffering != null)
        val writer = call.write(Kind.START) {
            long(job.id)
            boolean(false)
            (buffering ?: Buffering.NONE).write(this)
        }
        jobs[job.id] = job
        if (isNested) {
            // What a hot source emits once this returns must not be missed.
            runCatching { session.conversation.ask({ writer.message }, onUnsent = writer::discard) {} }
                .onFailure { remove(job.id)?.end(it) }
        } else {
            session.tell {
                if (!job.isCancelled) return@tell writer.message
                writer.discard()
                remove(job.id)
                null
            }
        }
        session.failure?.let { remove(job.id)?.abort(it) }
        return job
    }

    fun checkMayWait(context: CoroutineContext) {
        context.ensureActive()
        check(!session.conversation.isInCallback || context[ContinuationInterceptor]?.javaClass != blockingLoop) {
            BLOCKS_FOR_EVER
        }
    }

    /** For a `runBlocking` that the script waits for. None of the jobs that its coroutines await can go on. */
    fun failThoseAwaitedWithin(blocking: Job) {
        val family = generateSequence(listOf(blocking)) { it.flatMap(Job::children).ifEmpty { null } }.flatten().toSet()
        for (job in jobs.values.filter { it.awaiter in family }) {
            job.cancel()
            job.abort(IllegalStateException(BLOCKS_FOR_EVER))
        }
        session.watches.observed.forEach { it.failWaiters(family) { IllegalStateException(BLOCKS_FOR_EVER) } }
    }

    fun remove(id: Long): ScriptJob<*>? = jobs.remove(id)

    /** Handles an item or an ending. A cancelled job stays in the table until the bridge knows, as these may hold handles. */
    fun receive(kind: Int, reader: KoruReader) {
        val id = reader.long()
        val job = (if (kind == Kind.ITEM) jobs[id] else remove(id)) ?: return
        try {
            when (kind) {
                Kind.FAIL -> job.end(reader.readError())
                Kind.CANCELLED -> job.abort(CancellationException(SCOPE_CANCELLED))
                else -> job.receive(reader, isLast = kind == Kind.DONE)
            }
        } catch (error: Throwable) {
            if (kind == Kind.ITEM) job.cancel()
            job.end(error)
        }
    }

    fun failAll(failure: () -> KoruException) = jobs.keys.forEach { remove(it)?.abort(failure()) }
}

/** Holds the items of a job for the one coroutine that awaits them. */
internal class ScriptJob<T>(
    private val session: Session,
    val id: Long,
    private val codec: KoruCodec<T>,
    private val isStream: Boolean,
) {
    private val items = ArrayDeque<T>(1)
    private var waiter: CancellableContinuation<Unit>? = null
    private var failure: Throwable? = null
    private var taken: T? = null

    @Volatile
    private var hasEnded = false

    @Volatile
    var isCancelled = false
        private set

    /** The coroutine that is suspended until this has news. */
    val awaiter: Job? get() = synchronized(this) { waiter }?.context?.get(Job)

    /** The item that [advance] moved to. */
    @Suppress("UNCHECKED_CAST")
    val current: T get() = taken as T

    /** Waits for the next item. Gives false if the job has completed, and throws if it has failed. */
    suspend fun advance(): Boolean {
        if (synchronized(this) { items.isEmpty() && !hasEnded }) session.thread.letCatchUp()
        while (true) {
            synchronized(this) {
                if (items.isNotEmpty()) {
                    taken = items.removeFirst()
                    return true
                }
                failure?.let { throw it.withCallerFrames() }
                if (hasEnded) return false
            }
            suspendCancellableCoroutine { continuation ->
                val isReady = synchronized(this) {
                    (hasEnded || items.isNotEmpty()).also { if (!it) waiter = continuation }
                }
                if (isReady) continuation.resume(Unit)
            }
        }
    }

    fun request(count: Int) {
        if (!hasEnded) session.tell { Message.of(Kind.REQUEST, id, count) }
    }

    fun cancel() {
        if (hasEnded) return
        isCancelled = true
        session.tell { session.scriptJobs.remove(id)?.let { Message.of(Kind.CANCEL, id) } }
    }

    fun receive(reader: KoruReader, isLast: Boolean) {
        if (isLast && isStream) return end(null)
        val item = reader.whole(if (isStream) "item" else "result") { reader.read(codec) }
        update {
            items.addLast(item)
            hasEnded = isLast
        }
    }

    /** Ends the job after the items that it holds. */
    fun end(error: Throwable?) = update {
        failure = error
        hasEnded = true
    }

    /** Ends the job at once. */
    fun abort(error: Throwable) = update {
        items.clear()
        failure = error
        hasEnded = true
    }

    private inline fun update(change: () -> Unit) {
        synchronized(this) {
            if (!hasEnded) change()
            waiter.also { waiter = null }
        }?.resumeElsewhere()
    }
}
