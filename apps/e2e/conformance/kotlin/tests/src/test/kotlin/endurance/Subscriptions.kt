import conformance.CallbacksNative
import conformance.ClientNative
import conformance.KoruEngine
import conformance.KoruException
import conformance.ThingsNative
import conformance.buffered
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.collect
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.launch
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeoutOrNull
import kotlinx.coroutines.yield
import java.util.concurrent.CancellationException
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.LongAdder
import kotlin.random.Random
import kotlin.test.assertEquals
import kotlin.time.Duration.Companion.seconds

const val SUBSCRIPTIONS_IN_A_ROUND = 2_000
private const val WORKERS = 8
private const val SCOPE_SIZE = 25

/** Subscribes from many threads and cancels at random. */
class Subscriptions(private val engine: KoruEngine, seed: Int) {
    private class Subjects(engine: KoruEngine) {
        val things = ThingsNative(engine)
        val callbacks = CallbacksNative(engine)
        val client = ClientNative(TestStore { awaitCancellation() }, engine)
    }

    private val seeds = Random(seed)
    private val lasting = Subjects(engine)
    private val atStart = engine.statistics()
    private val counts = ConcurrentHashMap<String, LongAdder>()

    /** How many have ended in each way. */
    val endings: Map<String, Long> get() = counts.mapValues { it.value.sum() }.toSortedMap()

    /** One worker has an engine of its own, which it closes with jobs under way. Returns once all have ended. */
    suspend fun runRound() = withContext(Dispatchers.IO) {
        repeat(WORKERS) { worker ->
            val random = Random(seeds.nextInt())
            launch {
                val doomed = KoruEngine().takeIf { worker == 0 }
                val subjects = doomed?.let(::Subjects) ?: lasting
                val scopes = SUBSCRIPTIONS_IN_A_ROUND / WORKERS / SCOPE_SIZE
                repeat(scopes) { index -> runScope(subjects, random, doomed?.takeIf { index == scopes - 1 }) }
            }
        }
    }

    /** Waits until the tables on both sides are as they began. */
    suspend fun settle() {
        withTimeoutOrNull(30.seconds) {
            while (engine.statistics() != atStart) {
                System.gc()
                delay(10)
            }
        }
        assertEquals(atStart, engine.statistics())
    }

    private suspend fun runScope(subjects: Subjects, random: Random, toClose: KoruEngine?) = coroutineScope {
        launch {
            val jobs = List(SCOPE_SIZE) { subscribe(subjects, kind = random.nextInt(8), items = random.nextInt(1, 4)) }
            for (job in jobs) {
                if (random.nextInt(3) == 0) job.cancel()
                if (random.nextInt(4) == 0) yield()
            }
            if (random.nextInt(4) > 0) subjects.things.ping()
            // Some never end by themselves.
            if (toClose != null) toClose.close() else cancel()
        }
    }

    private fun CoroutineScope.subscribe(subjects: Subjects, kind: Int, items: Int) =
        launch(start = CoroutineStart.UNDISPATCHED) {
            val things = subjects.things
            val ending = try {
                when (kind) {
                    0 -> check(things.ping() == "pong")
                    1 -> things.wait()
                    2 -> things.endless().take(items).collect()
                    3 -> things.offspring().buffered(2).take(items).collect { if (items == 1) it.close() }
                    4 -> things.stream(items - 1L, succeed = false).collect()
                    5 -> things.count.collect()
                    6 -> subjects.client.load("never")
                    else -> subjects.callbacks.later { "$it of $items" }
                }
                "completed"
            } catch (_: CancellationException) {
                "cancelled"
            } catch (error: KoruException) {
                check(error.code == KoruException.CLOSED || error.message == "oops!") { "Unexpected: $error" }
                if (error.code == KoruException.CLOSED) "closed" else "failed"
            }
            counts.computeIfAbsent(ending) { LongAdder() }.increment()
        }
}
