import conformance.*
import kotlinx.coroutines.flow.toList
import kotlin.test.*

class ErrorTest : EngineTest() {
    private val failures = FailuresNative(engine)

    @Test
    fun synchronousThrow() = test {
        assertEquals("TypeError: at once", failure { failures.now() }.summary)
        assertEquals("too early", failure { failures.early() }.message)
    }

    @Test
    fun errorDetails() = test {
        val error = failure { failures.detailed() }
        assertEquals("DatabaseError: cannot write" to "E_LOCKED", error.summary to error.code)
        assertEquals("RangeError: disk full", assertIs<KoruException>(error.cause).summary)
        assertEquals("null", failure { failures.withNull() }.message)
    }

    @Test
    fun errorStack() {
        val error = failure { failures.reserve("a") }
        assertContains(error.stack, "failures.ts:45")
        assertFalse("conformance/" in error.stack, error.stack)
        val frames = error.stackTrace.map { "${it.fileName?.substringAfterLast('/')}:${it.lineNumber}" }
        assertContains(frames, "failures.ts:45")
        assertTrue(frames.any { it.startsWith("ErrorTest.kt:") }, "$frames")
    }

    @Test
    fun typedErrors() = test {
        val errors = listOf(
            assertFailsWith<OutOfStockError> { failures.reserve("a") },
            assertFailsWith<OutOfStockError> { failures.order("b") },
            assertFailsWith<OutOfStockError> { failures.deliveries("c").toList() },
        )
        assertEquals(listOf("a 1", "b 2", "c 3"), errors.map { "${it.sku} ${it.missing}" })
        assertEquals("OutOfStockError: a is out of stock", errors[0].summary)
    }

    @Test
    fun errorAsData() = assertEquals("RangeError: kept", failures.asData().error.summary)

    @Test
    fun stackOverflow() {
        assertEquals("InternalError: stack overflow", failure { failures.overflow() }.summary)
        assertEquals(3.0, addNative(1.0, 2.0, engine))
    }

    @Test
    fun `a stack that overflows amid calls in both directions is an error`() {
        val error = failure { HazardsNative(engine).descend { addNative(1.0, 2.0, engine) } }
        assertContains(error.message, "stack overflow")
        assertEquals(3.0, addNative(1.0, 2.0, engine))
    }

    @Test
    fun `a rejection with what the engine's library cannot copy is an ordinary failure`() = test {
        engine.onUncaughtError = {}
        val hazards = HazardsNative(engine)
        val messages = HazardsRejectEarlyKind.entries.map { failure { hazards.rejectEarly(it) }.message }
        assertEquals(listOf("cycle", "hiddenCycles", "1", "bigintField"), messages)
        assertTrue(hazards.promisesAreAsUsual())
    }
}
