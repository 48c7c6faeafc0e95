import second.*
import java.util.concurrent.atomic.AtomicLong
import kotlin.test.*
import kotlin.time.Duration.Companion.minutes

/** Short, unless `npm run endurance` asks for a long run. Only that is long enough to judge memory by. */
class RandomChangeTest : SecondTest() {
    private val longCount = System.getenv("KORU_ENDURANCE")?.toInt()
    private val reports = AtomicLong()
    private val failures = AtomicLong()
    private var hiddenChanges = 0L

    @Test
    fun randomChanges() = test(60.minutes) {
        val (seeds, changes) = if (longCount == null) 24 to 30 else longCount / 250 to 250
        engine.onUncaughtError = {
            (if ((it as? KoruException)?.code == "KORU_CHANGED_IN_PLACE") reports else failures).incrementAndGet()
        }
        val before = engine.statistics()
        var warm: Memory? = null
        for (seed in 0..<seeds) {
            follow(seed, changes)
            if (longCount != null && seed == seeds / 3) warm = Memory()
        }
        eventually { reports.get() >= hiddenChanges && failures.get() > 0 }
        assertEquals(hiddenChanges, reports.get())
        assertTrue(hiddenChanges > 0)
        eventually { System.gc().let { engine.statistics() == before } }
        if (warm == null) return@test
        val now = Memory()
        println("Kotlin: $longCount changes of a state; memory went from $warm to $now")
        assertTrue(now.inUse < warm.inUse * 1.1, "Memory grew by 10% or more.")
    }

    private fun follow(seed: Int, changes: Int) {
        // The check would mend a wrong patch, so most seeds run without it.
        engine.checksStates = seed % 3 == 2
        WildernessNative(seed.toLong(), hidesChanges = engine.checksStates, engine).use { wilderness ->
            val states = if (seed % 2 == 0) wilderness.stateFlow else wilderness.subject
            for (index in 0..changes) {
                if (index > 0) wilderness.change()
                val copy = states.value
                val fresh = runCatching(wilderness::getState).getOrNull()
                wilderness.compare(copy, fresh, isOrdered = true)
                // TypeScript sorts the keys of a record that look like numbers, so it cannot see their order.
                if (fresh != null) assertEquals(keysOf(fresh), keysOf(copy), "Seed $seed, change $index")
            }
            hiddenChanges += wilderness.hiddenChanges
        }
    }

    private fun keysOf(world: World) = listOf(world.byText, world.byNumber).map { it?.keys?.toList() }
}
