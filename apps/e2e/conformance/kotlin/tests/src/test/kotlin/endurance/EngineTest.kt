import conformance.KoruEngine
import conformance.KoruException
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.cancelChildren
import kotlinx.coroutines.delay
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import kotlin.test.AfterTest
import kotlin.test.assertFailsWith
import kotlin.time.Duration
import kotlin.time.Duration.Companion.minutes

/** Gives each test an engine of its own. */
abstract class EngineTest {
    protected val engine = KoruEngine()

    @AfterTest
    fun closeTheEngine() = engine.close()
}

/** Runs a test, and then cancels what it has launched. The time-out is only there to turn a hang into a failure. */
fun test(timeout: Duration = 2.minutes, body: suspend CoroutineScope.() -> Unit): Unit =
    runBlocking(Dispatchers.Default) {
        withTimeout(timeout) {
            body()
            coroutineContext.cancelChildren()
        }
    }

suspend fun eventually(condition: suspend () -> Boolean) {
    while (!condition()) delay(5)
}

inline fun failure(call: () -> Unit): KoruException = assertFailsWith<KoruException>(block = call)

val KoruException.summary: String get() = "$name: $message"
