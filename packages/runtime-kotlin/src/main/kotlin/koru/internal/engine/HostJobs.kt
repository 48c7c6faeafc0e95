package koru.internal.engine

import koru.internal.values.KoruCodec
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter
import koru.internal.values.codec
import koru.internal.values.errorWriter
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableJob
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.SupervisorJob
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.isActive
import kotlinx.coroutines.launch
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicLong

/** The suspend functions and flows that Kotlin runs for one script. */
internal class HostJobs(private val script: Script) {
    private val jobs = ConcurrentHashMap<Long, HostJob>()
    private val supervisor = SupervisorJob()

    val count: Int get() = jobs.size

    /** The script waits until the coroutine first suspends. So calls start in order, and no hot flow is missed. */
    fun start(reader: KoruReader): Reaction {
        val job = HostJob(script, reader.long(), Job(supervisor))
        val answer = runCatching { script.services.answer(reader) }
        jobs[job.id] = job
        return Reaction.Callback(mayUseCaller = false) {
            CoroutineScope(job.parent + Dispatchers.Default).launch(start = CoroutineStart.UNDISPATCHED) {
                run(job, answer)
            }
            job.parent.complete()
            null
        }
    }

    fun request(id: Long, count: Int) {
        jobs[id]?.addDemand(count)
    }

    /** Cancellation handlers are the app's code. */
    fun cancel(id: Long): Reaction = Reaction.Callback(mayUseCaller = false) {
        jobs[id]?.parent?.cancel()
        null
    }

    fun cancelAll() = supervisor.cancel()

    private suspend fun run(job: HostJob, answer: Result<KoruAnswer>) {
        val ending = try {
            answer.getOrThrow().runAs(job)
        } catch (error: Throwable) {
            // A time-out within the app's code is a CancellationException too, but nobody has cancelled the job.
            val isCancelled = error is CancellationException && !currentCoroutineContext().isActive
            if (isCancelled) {
                job.write(Kind.CANCELLED) {
                }
            } else {
                script.session.errorWriter(Kind.FAIL, error) { long(job.id) }
            }
        }
        jobs.remove(job.id)
        script.tellOfJob(ending)
    }
}

/** One job's way to the bridge. Cancelling [parent] cancels it. */
internal class HostJob(private val script: Script, val id: Long, val parent: CompletableJob) {
    private val demand = AtomicLong(1)
    private val demandGrew = Channel<Unit>(Channel.CONFLATED)

    fun addDemand(count: Int) {
        demand.addAndGet(count.toLong())
        demandGrew.trySend(Unit)
    }

    /** Waits until an item is demanded, and counts it as sent. */
    suspend fun awaitDemand() {
        while (demand.get() <= 0) demandGrew.receive()
        demand.decrementAndGet()
    }

    fun <T> sendItem(codec: KoruCodec<T>, item: T) = script.tellOfJob(write(Kind.ITEM) { field("item", codec, item) })

    fun write(kind: Int, rest: KoruWriter.() -> Unit) = KoruWriter.of(script.session, kind) {
        long(id)
        rest()
    }
}
