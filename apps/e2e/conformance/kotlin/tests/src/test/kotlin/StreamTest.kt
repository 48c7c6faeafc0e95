import conformance.*
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.test.*

class StreamTest : EngineTest() {
    private val things = ThingsNative(engine)

    @Test
    fun asyncCall() = test {
        assertEquals(Thing(0), things.thing(succeed = true))
        assertNull(things.nothing())
        assertEquals("oh no!", failure { things.thing(succeed = false) }.message)
        assertEquals("ready", things.ready())
    }

    @Test
    fun cold() = test {
        val endless = things.endless()
        assertEquals(0, things.produced)
        assertEquals(listOf(0L, 1L), listOf(endless.first(), endless.first()))
        repeat(2) { things.thing(succeed = true) }
        assertEquals(2, things.calls)
    }

    @Test
    fun streams() = test {
        assertEquals(listOf(Thing(0), null, Thing(2)), things.gaps().toList())
        assertEquals(listOf("a", "b"), things.joined().toList())
        assertEquals(listOf("a", "b"), things.readable().toList())
        assertEquals((0L..999).map(::Thing), things.stream(1000, succeed = true).buffered(7).toList())
    }

    @Test
    fun streamError() = test {
        val stream = things.stream(2, succeed = false)
        for (flow in listOf(stream, stream.buffered(10))) {
            val items = mutableListOf<Thing>()
            assertEquals("oops!", failure { flow.toList(items) }.message)
            assertEquals(listOf(Thing(0), Thing(1)), items)
        }
    }

    @Test
    fun stateStream() = test {
        val seen = things.count.onEach { if (it == 0L) repeat(5) { things.increment() } }.take(2).toList()
        assertEquals(listOf(0L, 5L), seen)
        assertEquals(5, things.count.value)
    }

    @Test
    fun leaveLoop() = test {
        assertEquals(0, things.endless().first())
        assertEquals(1, things.cleanUps)
        assertEquals(0, engine.statistics().jobs)
    }

    @Test
    fun backPressure() = test {
        for ((capacity, allowed) in listOf(null to 3L..4L, 10 to 10L..13L)) {
            val source = ThingsNative(engine)
            val flow = if (capacity == null) source.endless() else source.endless().buffered(capacity)
            flow.first {
                if (it == 2L) source.sleep(20.0)
                it == 2L
            }
            assertContains(allowed, source.produced)
        }
    }

    @Test
    fun hotSource() = test {
        // The collector cannot run while the burst is under way, since both have the same thread.
        fun burst(capacity: Int = 0, overflow: KoruOverflow? = null) = runBlocking {
            val source = ThingsNative(engine)
            val events = if (overflow == null) source.events else source.events.buffered(capacity, overflow)
            val heard = async(start = CoroutineStart.UNDISPATCHED) {
                events.map { "$it" }.catch { emit((it as KoruException).name) }.toList()
            }
            source.burst(2000)
            heard.await()
        }
        assertEquals(List(2000) { "$it" }, burst())
        assertEquals(listOf("0", "1998", "1999"), burst(2, KoruOverflow.DROP_OLDEST))
        assertEquals(listOf("0", "1", "2"), burst(2, KoruOverflow.DROP_NEWEST))
        assertEquals(listOf("0", "1", "2", "BufferOverflowError"), burst(2, KoruOverflow.FAIL))
    }

    @Test
    fun cancelCall() = test {
        val call = async { things.wait() }
        eventually { things.calls == 1L }
        call.cancel()
        assertFailsWith<CancellationException> { call.await() }
        eventually { things.abortReason == "AbortError" }
        assertEquals(0, engine.statistics().jobs)
    }

    @Test
    fun providerScope() = test {
        val session = SessionNative(engine)
        val inScope = launch(start = CoroutineStart.UNDISPATCHED) { session.forever() }
        val outside = launch(start = CoroutineStart.UNDISPATCHED) { things.wait() }
        session.end()
        inScope.join()
        assertTrue(inScope.isCancelled && outside.isActive)
        assertFailsWith<CancellationException> { session.ping() }
    }

    @Test
    fun busyStream() = test {
        val ticks = CopyOnWriteArrayList<Long>()
        val ticking = launch { things.ticks().toList(ticks) }
        eventually { ticks.isNotEmpty() }
        assertEquals("pong", things.ping())
        assertTrue(ticking.isActive)
        ticking.cancelAndJoin()
        assertEquals(0, engine.statistics().timers)
    }

    @Test
    fun `what a collector throws cancels the stream, and comes out as it is`() = test {
        val mine = ShopClosed("mine")
        assertSame(mine, assertFails { things.endless().collect { throw mine } })
        assertEquals(1, things.cleanUps)
    }

    @Test
    fun `an unconfined coroutine may go on to make synchronous calls`() = test {
        withContext(Dispatchers.Unconfined) {
            things.sleep(5.0)
            assertEquals(1, things.increment())
        }
    }
}
