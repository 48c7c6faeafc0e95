import conformance.*
import kotlinx.coroutines.*
import java.time.Duration
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.test.*

private const val LIMIT = 16L shl 20

class LimitTest : EngineTest() {
    private val heard = CopyOnWriteArrayList<String?>()

    init {
        engine.onUncaughtError = { heard += (it as? KoruException)?.code ?: "$it" }
    }

    /** Errors arrive in order, so once this one has, no earlier one is on its way. */
    private suspend fun heardSoFar(): List<String?> {
        engine.withoutWaiting { throw KoruException("", code = "last") }
        eventually { "last" in heard }
        return heard.takeWhile { it != "last" }.also { heard.clear() }
    }

    @Test
    fun stalledScript() = test {
        val recovery = RecoveryNative(engine)
        engine.stallTimeout = Duration.ofMillis(30)
        repeat(2) {
            var roundsSince = 0
            recovery.spinUntil { heard.isNotEmpty() && ++roundsSince > 5 }
            engine.stallTimeout = null
            assertEquals(listOf(KoruException.STALLED), heardSoFar())
            engine.stallTimeout = Duration.ofMillis(30)
        }
        engine.onUncaughtError = {
            engine.stallTimeout = null
            engine.restart()
        }
        assertEquals(KoruException.CLOSED, failure { recovery.spinForEver {} }.code)
        assertEquals(1, RecoveryNative(engine).next())
    }

    @Test
    fun noStallWhileWaiting() = test {
        val (recovery, things) = RecoveryNative(engine) to ThingsNative(engine)
        engine.stallTimeout = Duration.ofSeconds(1)
        recovery.call { 0L.also { Thread.sleep(1500) } }
        things.sleep(1500.0)
        assertEquals(emptyList(), heardSoFar())
    }

    @Test
    fun `a script that allocates for ever is stopped and reported, whatever it catches`() = test {
        engine.memoryLimit = LIMIT
        val ways = mapOf<String, suspend HoarderNative.(String) -> Unit>(
            "call" to { hoard(it) },
            "catch" to { hoardInSilence(it) },
            "promise" to { hoardInPromise(it) },
            "timer" to {
                hoardInTimer(it)
                eventually { heard.isNotEmpty() }
                kinds
            },
        )
        for (kind in HoarderNative(engine).kinds) {
            for ((way, fill) in ways) {
                val error = failure { HoarderNative(engine).fill(kind) }
                assertEquals(KoruException.MEMORY, error.code, "$kind in a $way")
                eventually { heard.isNotEmpty() }
                engine.restart()
                assertEquals(1, RecoveryNative(engine).next())
                assertEquals(listOf(KoruException.MEMORY), heardSoFar())
            }
        }
    }

    @Test
    fun `garbage, a null that is thrown and a full stack are no lack of memory`() = test {
        engine.memoryLimit = LIMIT
        assertEquals(3, HoarderNative(engine).behave())
        assertEquals(emptyList(), heardSoFar())
    }

    @Test
    fun `a limit that the module does not fit into fails its load`() = test {
        engine.memoryLimit = 1000
        assertContains(failure { engine.load() }.message, "memoryLimit of 1000 bytes")
        engine.memoryLimit = null
        engine.restart()
        assertEquals(listOf(KoruException.MEMORY), heardSoFar())
    }

    @Test
    fun `a limit must be above 0`() {
        assertFailsWith<IllegalArgumentException> { engine.memoryLimit = 0 }
        assertFailsWith<IllegalArgumentException> { engine.stallTimeout = Duration.ZERO }
    }
}
