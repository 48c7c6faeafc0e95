import kotlinx.coroutines.CompletableDeferred
import second.*
import kotlin.test.*

class KeptRowTest : SecondTest() {
    @Test
    fun keptRows() {
        for (size in listOf(0, 1, 500, 65_536)) {
            val theatre = TheatreNative(size.toLong(), engine)
            val stores = listOf(theatre.zustand, theatre.redux, theatre.inPlace).map { it.stateFlow } + theatre.subject
            val snapshots = theatre.xstate.stateFlow
            fun read() = stores.map { it.value } + snapshots.value.context
            fun afterChange(change: SeatChange, check: (before: List<Seat>, after: List<Seat>) -> Unit) {
                val states = read()
                theatre.takeReads()
                theatre.change(change)
                for ((before, after) in states.zip(read())) {
                    assertSame(before.balcony, after.balcony)
                    check(before.stalls, after.stalls)
                }
                assertEquals(0, theatre.takeReads(), "$change at $size")
            }

            if (size > 0) {
                afterChange(SeatChange.BOOK) { before, after ->
                    val middle = size / 2
                    assertEquals(listOf(middle), before.indices.filter { before[it] !== after[it] })
                    assertEquals(size to before[middle].copy(guest = "Ann"), after.size to after[middle])
                    assertSame(before[middle].extras, after[middle].extras)
                }
            }
            afterChange(SeatChange.ADD) { before, after ->
                assertEquals(size + 1 to size.toLong(), after.size to after[0].id)
                assertEquals(0, before.indices.count { before[it] !== after[it + 1] })
            }
        }
    }

    @Test
    fun hiddenChange() = test {
        assertFalse(engine.checksStates, "It is off on a plain JVM.")
        engine.checksStates = true
        val report = CompletableDeferred<Throwable>()
        engine.onUncaughtError = { report.complete(it) }
        val theatre = TheatreNative(3, engine)
        val states = theatre.zustand.stateFlow
        assertEquals("", states.value.balcony[1].guest)
        theatre.hideGuest()
        assertEquals("Stowaway", states.value.balcony[1].guest)
        val error = assertIs<KoruException>(report.await())
        assertEquals("KORU_CHANGED_IN_PLACE", error.code)
        assertContains(error.message.orEmpty(), "balcony[1].guest")
    }
}
