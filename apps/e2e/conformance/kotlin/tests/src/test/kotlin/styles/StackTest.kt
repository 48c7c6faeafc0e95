import kotlinx.coroutines.*
import styles.*
import kotlin.test.*

class StackTest : StyleTest() {
    @Test
    fun capturedStacks() = runBlocking {
        val logged = CompletableDeferred<String>()
        engine.onLog = { _, text -> logged.complete(text) }
        val stacks = StacksNative(engine)
        assertContains(assertFailsWith<KoruException> { stacks.validate() }.stack, "at validate (")
        stacks.trace()
        assertContains(logged.await(), Regex("""^Trace: at 1\n +at trace \(\S*stacks\.ts:21\)$"""))
    }
}
