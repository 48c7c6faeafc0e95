import conformance.*
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.atomic.AtomicInteger
import kotlin.test.*

class RestartTest : EngineTest() {
    private fun next() = RecoveryNative(engine).next()

    private fun engineThreads() = Thread.getAllStackTraces().keys.filter { it.name == "koru-engine" }.toSet()

    @Test
    fun restartEngine() = test {
        val log = CopyOnWriteArrayList<String>()
        engine.onLog = { _, text -> log += text }
        val others = engineThreads()
        val (old, things) = RecoveryNative(engine) to ThingsNative(engine)
        val thread = (engineThreads() - others).single()
        val (counter, count) = old.counter() to things.count
        assertEquals(listOf(1L, 2L, 0L), listOf(old.next(), counter(), count.value))
        val pending = listOf(
            async { failure { things.sleep(600_000.0) } },
            async { failure { things.events.toList() } },
            async { failure { count.collect {} } },
        )
        eventually { engine.statistics().timers == 1 && things.isObserved }
        old.startTicking()
        eventually { "tick" in log }

        engine.restart()
        // It has the number that the old one had.
        val new = RecoveryNative(engine)
        val uses = listOf(old::next, counter, count::value, { new.isSame(old) }, { new.call(counter) })
        val errors = pending.awaitAll() + uses.map { failure { it() } }
        assertEquals(List(8) { KoruException.CLOSED }, errors.map { it.code })
        assertEquals(1, new.next())
        assertEquals(0, engine.statistics().timers)
        eventually { !thread.isAlive }
        PlatformNative(engine).log()
        assertContains(log, "count 1")
    }

    @Test
    fun restartShared() {
        val old = SharedRecoveryNative.shared
        old.next()
        KoruEngine.shared.close()
        KoruEngine.shared.restart()
        assertFalse(KoruEngine.shared.isClosed)
        val new = SharedRecoveryNative.shared
        assertEquals(1, new.next())
        KoruEngine.shared.restart()
        assertEquals(1, SharedRecoveryNative.shared.next())
        assertEquals(List(2) { KoruException.CLOSED }, listOf(old, new).map { failure { it.next() }.code })
    }

    @Test
    fun restartAfterSpin() = test {
        val others = engineThreads()
        val hasStarted = CompletableDeferred<Unit>()
        val stuck =
            async(Dispatchers.IO) { failure { RecoveryNative(engine).spinForEver { hasStarted.complete(Unit) } } }
        hasStarted.await()
        val thread = (engineThreads() - others).single()
        engine.restart()
        assertEquals(1, next())
        assertEquals(KoruException.CLOSED, stuck.await().code)
        eventually { !thread.isAlive }
    }

    @Test
    fun restartInCallback() {
        var answer = 0L
        val old = RecoveryNative(engine).apply { next() }
        val error = failure {
            old.call {
                engine.restart()
                next().also { answer = it }
            }
        }
        assertEquals(KoruException.CLOSED to 1L, error.code to answer)
    }

    @Test
    fun restartWhileCalling() = test {
        val answers = AtomicInteger()
        val callers = List(4) { caller ->
            launch(Dispatchers.IO) {
                while (isActive) {
                    try {
                        val account = AccountNative("caller $caller", engine = engine)
                        assertEquals("caller $caller", account.name)
                        assertEquals(7, RecoveryNative(engine).call { 7L })
                        answers.incrementAndGet()
                    } catch (error: KoruException) {
                        assertEquals(KoruException.CLOSED, error.code)
                    }
                }
            }
        }
        repeat(20) { round ->
            val before = answers.get()
            // Every other restart comes while the module loads.
            if (round % 2 == 0) eventually { answers.get() > before } else delay(round.toLong())
            engine.restart()
        }
        callers.forEach { it.cancelAndJoin() }
        assertEquals(1, next())
    }
}
