import androidx.compose.runtime.*
import androidx.compose.runtime.snapshots.Snapshot
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.StateFlow
import second.*
import kotlin.test.*

/** Compose's own runtime and compiler, without a stability file, so that it compares the rows by identity. */
class RecompositionTest : SecondTest() {
    private val theatre = TheatreNative(1000, engine)
    private val drawn = mutableListOf<Long>()
    private var shown: Seating? = null

    @Composable
    private fun Stalls(states: StateFlow<Seating>) {
        val seating by states.collectAsState()
        for (seat in seating.stalls) key(seat.id) { SeatRow(seat) }
        shown = seating
    }

    @Composable
    private fun SeatRow(seat: Seat) {
        drawn += seat.id
    }

    @Test
    fun aStoreRecomposesOneRowOfAThousand() = assertOneRowIsDrawn(theatre.zustand.stateFlow)

    @Test
    fun aSubjectRecomposesOneRowOfAThousand() = assertOneRowIsDrawn(theatre.subject)

    private fun assertOneRowIsDrawn(states: StateFlow<Seating>) = runBlocking {
        val clock = BroadcastFrameClock()
        val recomposer = Recomposer(coroutineContext + clock)
        launch(clock, CoroutineStart.UNDISPATCHED) { recomposer.runRecomposeAndApplyChanges() }
        val composition = Composition(NoNodes(), recomposer)
        composition.setContent { Stalls(states) }
        assertEquals(1000, drawn.size)

        for ((change, row) in listOf(SeatChange.BOOK to 500L, SeatChange.ADD to 1000L)) {
            drawn.clear()
            theatre.change(change)
            withTimeout(120_000) {
                while (shown != states.value) {
                    delay(5)
                    Snapshot.sendApplyNotifications()
                    clock.sendFrame(0)
                }
            }
            assertEquals(listOf(row), drawn)
        }
        composition.dispose()
        recomposer.cancel()
    }
}
