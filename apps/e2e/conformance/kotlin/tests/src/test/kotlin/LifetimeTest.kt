import conformance.*
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import java.lang.ref.WeakReference
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.test.*

class LifetimeTest : EngineTest() {
    private val things = ThingsNative(engine)

    private suspend fun afterCollection(condition: () -> Boolean) = eventually {
        System.gc()
        condition()
    }

    private fun engineThreads() = Thread.getAllStackTraces().keys.filter { it.name == "koru-engine" }.toSet()

    @Test
    fun closeEngine() = test {
        val log = CopyOnWriteArrayList<String>()
        engine.onLog = { _, text -> log += text }
        val pending = listOf(
            async { failure { things.sleep(600_000.0) } },
            async { failure { things.events.toList() } },
            async { failure { things.count.collect {} } },
        )
        eventually { engine.statistics().timers == 1 && things.isObserved }
        // Sets a timer and closes the engine in one turn, so that the timer cannot fire before.
        val closing = failure {
            CallbacksNative(engine).apply(listOf(1)) { "${PlatformNative(engine).logLater(1.0)} ${engine.close()}" }
        }
        val errors = pending.awaitAll() + closing + failure { things.increment() } + failure { things.ping() }
        assertEquals(List(6) { KoruException.CLOSED }, errors.map { it.code })
        delay(30)
        assertEquals(emptyList(), log)
    }

    @Test
    fun handlesReturn() = test {
        val before = engine.statistics()
        repeat(10_000) { index ->
            val job = launch(start = CoroutineStart.UNDISPATCHED) {
                if (index % 2 == 0) things.offspring().collect() else things.wait()
            }
            // A job that is cancelled before its turn never starts, so some are made to.
            if (index % 5 == 0) things.calls
            job.cancelAndJoin()
        }
        afterCollection { engine.statistics() == before }
        assertTrue(things.calls >= 1000)
    }

    @Test
    fun aUrlIsFreed() = test {
        HazardsNative(engine).tieToUrl {}
        afterCollection { engine.statistics().hostHandles == 0 }
    }

    @Test
    fun objectsReleased() = test {
        val accounts = AccountNative("a", engine = engine).twins().toMutableList()
        afterCollection { engine.statistics().scriptHandles == 1 + accounts.size }
        accounts.clear()
        afterCollection { engine.statistics().run { scriptHandles == 1 && wrapperHandles == 1 } }
    }

    @Test
    fun engineFreed() = test {
        val others = engineThreads()
        val (store, threads) = withContext(Dispatchers.IO) {
            val dropped = KoruEngine()
            // The host object holds a wrapper, and so the engine.
            val platform = PlatformNative(dropped).apply { logLater(600_000.0) }
            val store = TestStore { platform.abortWith("found") }
            assertEquals("found", ClientNative(store, dropped).load("a"))
            WeakReference(store) to engineThreads() - others
        }
        assertEquals(1, threads.size)
        afterCollection { store.get() == null }
        eventually { threads.none { it.isAlive } }
    }

    @Test
    fun concurrentCalls() = test {
        val counts = List(200) { async(Dispatchers.IO) { things.increment() } }.awaitAll()
        assertEquals((1L..200).toList(), counts.sorted())
        assertEquals(200, things.count.value)
    }

    @Test
    fun spinningMethod() = test {
        val others = engineThreads()
        val stuck = KoruEngine()
        val spinner = ThingsNative(stuck)
        val thread = (engineThreads() - others).single()
        val hasStarted = CompletableDeferred<Boolean>()
        val blocked =
            launch { runInterruptible(Dispatchers.IO) { HazardsNative(stuck).spinNow { hasStarted.complete(true) } } }
        hasStarted.await()
        blocked.cancelAndJoin()
        assertNull(withTimeoutOrNull(10) { spinner.spin(Double.POSITIVE_INFINITY) })

        val waiting =
            listOf(async { failure { spinner.ping() } }, async(Dispatchers.IO) { failure { spinner.increment() } })
        stuck.close()
        assertEquals(List(2) { KoruException.CLOSED }, waiting.awaitAll().map { it.code })
        eventually { !thread.isAlive }
    }

    @Test
    fun `closing a wrapper releases its object at once, and calls under way go on`() = test {
        val closed = ThingsNative(engine)
        val call = async(start = CoroutineStart.UNDISPATCHED) { closed.thing(succeed = true) }
        repeat(2) { closed.close() }
        assertEquals(Thing(0), call.await())
        assertEquals(1, engine.statistics().scriptHandles)
        assertEquals(KoruException.CLOSED, failure { closed.ping() }.code)
    }

    @Test
    fun `an object whose wrapper was closed gets a new one`() {
        val account = AccountNative("a", engine = engine)
        AccountNative("b", engine = engine).use(account::link)
        assertEquals("b", account.partner?.name)
    }

    @Test
    fun `Kotlin values are released once TypeScript drops them, or if their call is never made`() {
        val callbacks = CallbacksNative(engine)
        repeat(300) { index -> callbacks.apply(listOf(1)) { "$index" } }
        val lone = ShapesNative(engine)
        failure { lone.tell(Listener("\ud83d") { it }) }
        assertEquals(0, engine.statistics().hostHandles)
    }
}
