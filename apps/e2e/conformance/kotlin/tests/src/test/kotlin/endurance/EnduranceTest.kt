import conformance.ThingsNative
import conformance.buffered
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.take
import kotlin.test.Test
import kotlin.test.assertEquals
import kotlin.test.assertTrue
import kotlin.time.Duration.Companion.minutes

/** Short runs, unless `npm run endurance` asks for long ones. Only those are long enough to judge memory by. */
class EnduranceTest : EngineTest() {
    private val longCount = System.getenv("KORU_ENDURANCE")?.toInt()
    private val count = longCount ?: (3 * SUBSCRIPTIONS_IN_A_ROUND)
    private val timeout = if (longCount == null) 2.minutes else 30.minutes

    @Test
    fun `subscriptions that are cancelled and closed at random each end once, and leave nothing behind`() =
        test(timeout) {
            val subscriptions = Subscriptions(engine, seed = 1)
            val rounds = count / SUBSCRIPTIONS_IN_A_ROUND
            repeat(rounds / 3) { subscriptions.runRound() }
            subscriptions.settle()
            val warm = memory()
            repeat(rounds - rounds / 3) { subscriptions.runRound() }
            subscriptions.settle()
            assertEquals(count.toLong(), subscriptions.endings.values.sum())
            assertEquals(setOf("cancelled", "closed", "completed", "failed"), subscriptions.endings.keys)
            assertSteady("$count subscriptions ${subscriptions.endings}", warm)
        }

    @Test
    fun `a source never runs further ahead of a slow collector than its buffer`() = test(timeout) {
        val things = ThingsNative(engine)
        var collected = 0L
        var warm: Memory? = null
        things.endless().buffered(64).take(count).collect { item ->
            assertEquals(collected++, item)
            if (collected % 1000 == 0L) {
                delay(2)
                assertTrue(things.produced - collected <= 64)
            }
            if (collected == count / 3L) warm = memory()
        }
        assertSteady("$count items to a slow collector", warm)
    }

    private fun memory() = if (longCount == null) null else Memory()

    private fun assertSteady(work: String, warm: Memory?) {
        val now = memory() ?: return
        println("Kotlin: $work; memory went from $warm to $now")
        assertTrue(now.inUse < checkNotNull(warm).inUse * 1.1, "Memory grew by 10% or more.")
    }
}
