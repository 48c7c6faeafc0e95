import kotlinx.coroutines.*
import kotlinx.coroutines.channels.ReceiveChannel
import kotlinx.coroutines.flow.*
import second.*
import kotlin.test.*

class SubjectTest : SecondTest() {
    private val sensors = SensorsNative(engine)

    /** The levels of a collector that has had its first item, which must have this level. */
    private suspend fun CoroutineScope.begin(flow: Flow<Reading>, level: Long): ReceiveChannel<Long> =
        flow.map { it.level }.produceIn(this).also { assertEquals(level, it.receive()) }

    @Test
    fun aCollectorGetsTheObjectsThatValueHas() = test {
        val flows = listOf(sensors.current, sensors.parts().gauge, SensorsNative.outdoor(engine))
        for (flow in flows + ShiftNative(engine).reading) assertSame(flow.value, flow.first())
        val next = async(start = CoroutineStart.UNDISPATCHED) { sensors.current.first { it.level == 1L } }
        sensors.set(0, 1)
        assertSame(sensors.current.value, next.await())
    }

    @Test
    fun endedSubjects() = test {
        val levels = begin(sensors.current, 0)
        sensors.end(0, listOf(1, 2, 3), isFailure = false)
        while (levels.receive() != 3L) continue
        assertEquals(3, sensors.current.value.level)

        for (flowOf in listOf<SensorsNative.() -> Flow<Reading>>({ current }, { parts().gauge })) {
            val (failing, seen) = SensorsNative(engine) to mutableListOf<Long>()
            val flow = failing.flowOf().onEach { seen += it.level }
            val message = messageOf { flow.collect { if (it.level == 0L) failing.end(0, listOf(1, 2, 3), true) } }
            assertEquals(listOf("The sensor broke.", "The sensor broke."), listOf(message, messageOf { flow.first() }))
            assertEquals(listOf(0L, 3L), seen)
        }
    }

    @Test
    fun replacedSubjects() = test {
        val flow = sensors.current
        val old = begin(flow, 0)
        sensors.replace()
        val new = begin(flow, 1)
        sensors.set(0, 10)
        sensors.set(1, 11)
        assertEquals(listOf(10L, 11L, 11L), listOf(old.receive(), new.receive(), flow.value.level))
        old.cancel()
        eventually { !sensors.isObserved(0) }
    }

    @Test
    fun freshSubjects() = test {
        val opened = sensors.open()
        assertEquals(1, opened.first().level)
        val second = begin(opened, 2)
        assertEquals(listOf(false, true), listOf(sensors.isObserved(1), sensors.isObserved(2)))
        assertEquals(1, sensors.aborts)
        sensors.end(2, listOf(10), isFailure = false)
        assertEquals(10, second.receive())
        assertEquals(1, sensors.aborts)

        val levels = sensors.fresh.let { listOf(it.first().level, it.first().level) }
        assertEquals(2, levels.toSet().size)
        assertTrue(levels.none(sensors::isObserved))
        assertEquals("There is no sensor.", messageOf { sensors.refuse().first() })
    }

    @Test
    fun scopedSubjects() = test {
        val shift = ShiftNative(engine)
        val observers = listOf(begin(shift.reading, 0), begin(shift.open(), 0))
        shift.end()
        for (levels in observers) assertFailsWith<CancellationException> { levels.receive() }
        assertFailsWith<CancellationException> { shift.reading.first() }
        assertEquals("The shift is over.", shift.abortReason)
    }
}
