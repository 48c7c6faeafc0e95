import androidx.compose.runtime.*
import androidx.compose.runtime.snapshots.Snapshot
import kotlinx.coroutines.*
import styles.*
import kotlin.test.*

/** Compose's own runtime and compiler, without a window. */
class ComposeTest : StyleTest() {
    private val shown = mutableListOf<Int>()
    private var collections = 0
    private val ticks = mutableListOf<Int>()
    private val tick = mutableIntStateOf(0)

    @Composable
    private fun Bears() {
        shown += DenStoreNative.shared(engine).stateFlow.collectAsState().value.bears.size
    }

    @Composable
    private fun Screen(tuner: TunerNative) {
        ticks += tick.intValue
        // Keyed by the flows, as collectAsState is.
        LaunchedEffect(tuner.station, DenStoreNative.shared(engine).stateFlow) { collections++ }
        Bears()
    }

    @Test
    fun anUnchangedStateCausesNoRecomposition() = runBlocking {
        val clock = BroadcastFrameClock()
        val recomposer = Recomposer(coroutineContext + clock)
        // One that starts later recomposes all that it finds.
        launch(clock, CoroutineStart.UNDISPATCHED) { recomposer.runRecomposeAndApplyChanges() }
        suspend fun frames() = repeat(10) {
            delay(5)
            Snapshot.sendApplyNotifications()
            clock.sendFrame(0)
        }
        val tuner = TunerNative(engine)
        val composition = Composition(NoNodes(), recomposer)
        composition.setContent { Screen(tuner) }
        frames()
        val den = DenStoreNative.shared(engine).stateFlow.value

        repeat(3) {
            den.touch()
            frames()
        }
        assertEquals(listOf(0), shown)

        repeat(100) { den.add("b$it") }
        while (shown.last() < 100) frames()
        assertEquals(listOf(0, 100), shown)

        repeat(3) {
            tick.intValue++
            frames()
        }
        assertEquals(listOf(0, 1, 2, 3) to 1, ticks to collections)
        composition.dispose()
        recomposer.cancel()
    }
}
