import kotlinx.coroutines.*
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.*
import styles.*
import styles.testing.FakePlayerNative
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.CountDownLatch
import kotlin.test.*

class ScreenTest : StyleTest() {
    /** Has begun to collect by the time that it returns. */
    private fun <T> CoroutineScope.gather(flow: Flow<T>, into: MutableList<in T>) =
        launch(start = CoroutineStart.UNDISPATCHED) { flow.collect(into::add) }

    @Test
    fun zustandStore() = test {
        val den = DenStoreNative.shared(engine)
        val first = den.stateFlow.value
        val states = CopyOnWriteArrayList<Den>()
        val screen = gather(den.stateFlow, states)
        first.touch()
        assertNotSame(first.touch, den.stateFlow.value.touch)
        assertEquals(first to first.hashCode(), den.stateFlow.value.let { it to it.hashCode() })
        first.add("a")
        eventually { states.size > 1 }
        assertEquals(listOf(emptyList(), listOf(Bear("a", 1.0))), states.map { it.bears })
        screen.cancel()
        for (size in listOf(0, 1, 500, 65_536)) {
            first.fill(size.toDouble())
            assertEquals(size, den.stateFlow.value.bears.size)
        }
    }

    @Test
    fun reduxStore() = test {
        val store = ReduxStoreNative.shared(engine)
        val totals = CopyOnWriteArrayList<Double>()
        gather(store.stateFlow.map { it.tally.total }, totals)
        eventually { totals.isNotEmpty() }
        store.dispatch(mapOf("type" to KoruJson.Text("unknown")))
        addToTallyNative(2.0, engine)
        assertEquals(store.getState(), store.stateFlow.value)
        eventually { totals == listOf(0.0, 2.0) }
    }

    @Test
    fun actorStore() = test {
        val lamp = LampActorNative.shared(engine)
        assertEquals(LampActorStateValue.OFF, lamp.stateFlow.value.value)
        lamp.send(LampActorStateActiveCanEvent.Toggle)
        val snapshot = lamp.stateFlow.value
        assertEquals(1.0, snapshot.context.switches)
        assertTrue(snapshot.matches(LampActorStateValue.ON) && snapshot.can(LampActorStateActiveCanEvent.Smash))
        assertFalse(snapshot.matches(LampActorStateValue.OFF))
        lamp.send(LampActorStateActiveCanEvent.Smash)
        assertIs<LampActorState.Done>(lamp.stateFlow.first())
    }

    @Test
    fun reachedStores() {
        val preferences = PreferencesNative(engine)
        val (theme, volume) = preferences.theme to preferences.volume
        assertEquals(PreferencesThemeState.LIGHT to 5.0, theme.stateFlow.value to volume.stateFlow.value)
        theme.set(PreferencesThemeState.DARK)
        volume.value = 7.0
        assertEquals(PreferencesThemeState.DARK to 7.0, theme.stateFlow.value to volume.stateFlow.value)
    }

    @Test
    fun stateAfterCalls() = test {
        val (basket, gauge) = BasketNative(engine) to GaugeNative(engine)
        assertEquals(0.0 to 0.0, basket.stateFlow.value.count to gauge.stateFlow.value)
        basket.put("a")
        assertEquals(listOf("a"), basket.stateFlow.value.items)
        basket.putLater("b")
        assertEquals(listOf("a", "first", "b"), basket.stateFlow.value.items)
        gauge.raise()
        assertEquals(1.0, gauge.stateFlow.value)

        val seen = mutableListOf<Double>()
        basket.subscribe { seen += basket.stateFlow.value.count }
        basket.countTo(6.0)
        assertEquals(listOf(4.0, 5.0, 6.0), seen)
    }

    @Test
    fun busyState() = test {
        val (basket, tuner) = BasketNative(engine) to TunerNative(engine)
        val den = DenStoreNative.shared(engine).stateFlow
        assertEquals(0.0 to "a", basket.stateFlow.value.count to tuner.station.first())
        den.first()
        basket.countTo(9.0)
        tuner.tune("b")

        // The engine stays in the callback until the readings are done, so one that waited would never end.
        val (isHeld, release) = CompletableDeferred<Unit>() to CountDownLatch(1)
        val holding = launch { spinForNative(0.0, { isHeld.complete(Unit).also { release.await() } }, engine) }
        isHeld.await()
        runInterruptible {
            assertEquals(9.0 to "b", basket.stateFlow.value.count to tuner.station.value)
            assertSame(den, DenStoreNative.shared(engine).stateFlow)
            assertEquals(emptyList(), den.value.bears)
        }
        assertEquals(9.0, basket.stateFlow.first().count)
        release.countDown()
        holding.join()
    }

    @Test
    fun stateBurst() = test {
        val basket = BasketNative(engine)
        val counts = basket.stateFlow.map { it.count }.onEach { if (it == 0.0) basket.countTo(100_000.0) }
        assertEquals(listOf(0.0, 100_000.0), counts.take(2).toList())
    }

    @Test
    fun replacedState() = test {
        val tuner = TunerNative(engine)
        val first = tuner.station
        assertEquals("a", first.value)
        tuner.tune("a2")
        assertSame(first, tuner.station)
        tuner.replace("b")
        assertNotSame(first, tuner.station)
        assertEquals("b" to "b", first.value to tuner.station.value)
        tuner.replaceSoon("c")
        eventually { tuner.station.value == "c" }
        tuner.tune("d")
        assertEquals("d", tuner.station.value)
    }

    @Test
    fun brokenState() = test {
        val basket = BasketNative(engine)
        val problem = "result.items[0]: expected string"
        assertContains(messageOf { basket.stateFlow.collect { basket.setBroken(true) } }.orEmpty(), problem)
        assertContains(messageOf { basket.stateFlow.value }.orEmpty(), problem)
        basket.setBroken(false)
        val closed = assertFailsWith<KoruException> { basket.stateFlow.collect { engine.close() } }
        assertEquals(KoruException.CLOSED, closed.code)
        assertEquals(KoruException.CLOSED, assertFailsWith<KoruException> { basket.stateFlow.value }.code)
    }

    @Test
    fun stateReleased() = test {
        val basket = BasketNative(engine)
        val counts = Channel<Double>(Channel.UNLIMITED)
        val screen = launch { repeat(3) { launch { basket.stateFlow.collect { counts.send(it.count) } } } }
        repeat(3) { counts.receive() }
        basket.close()
        assertEquals(1.0, countSubscriptionsNative(engine))
        screen.cancelAndJoin()
        assertEquals(0.0, countSubscriptionsNative(engine))

        assertEquals(0.0, BasketNative(engine).stateFlow.value.count)
        assertEquals(1.0, countSubscriptionsNative(engine))
        eventually { System.gc().let { countSubscriptionsNative(engine) == 0.0 } }
    }

    @Test
    fun mittEvents() = test {
        val bus = BusNative.shared(engine)
        assertSame(bus.events.login, bus.events.login)
        val log = CopyOnWriteArrayList<Any>()
        val jobs = with(bus.events) { listOf(login, cartChanged, logout) }.map { gather(it, log) }
        assertEquals(3.0, logInAndOutNative("ann", engine))
        eventually { log.toSet() == setOf(BusLoginEvent("ann"), 2.0, Unit) }
        jobs.forEach { it.cancelAndJoin() }
        assertEquals(0.0, logInAndOutNative("bob", engine))
    }

    @Test
    fun emitterEvents() = test {
        val client = ChatClientNative(engine)
        val log = CopyOnWriteArrayList<Any>()
        val jobs = with(client.events) { listOf(connected, moved, closed) }.map { gather(it, log) }
        client.play()
        eventually { log.toSet() == setOf("a", ChatClientMovedEvent(x = 1.0, y = 2.0), Unit) }
        jobs.forEach { it.cancelAndJoin() }
        assertEquals(0.0, client.listening)
        assertEquals("ann", GroupChatNative(engine).events.joined.first())
    }

    @Test
    fun overloadedEvents() = test {
        val player = createPlayerNative(engine)
        val seconds = async(start = CoroutineStart.UNDISPATCHED) { player.events.progress.first() }
        assertEquals(1.0, player.advance(3.0))
        assertEquals(3.0, seconds.await())
        assertEquals(0.0, player.advance(4.0))
    }

    @Test
    fun fakeScreens() = test {
        val fake = FakePlayerNative()
        val player: PlayerNativeProtocol = fake
        fake.stateFlowStub.send(PlayerState.PLAYING)
        assertEquals(PlayerState.PLAYING, player.stateFlow.value)
        val seconds = async(start = CoroutineStart.UNDISPATCHED) { player.events.progress.take(2).toList() }
        listOf(1.0, 2.0).forEach(fake.eventsStub.progress::send)
        assertEquals(listOf(1.0, 2.0), seconds.await())
        assertEquals(0, fake.eventsStub.progress.listenerCount)
    }
}
