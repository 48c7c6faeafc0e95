import second.KoruEngine
import second.KoruException
import kotlin.test.AfterTest
import kotlin.test.assertFailsWith

/** Gives each test an engine of its own. */
abstract class SecondTest {
    protected val engine = KoruEngine()

    @AfterTest
    fun closeTheEngine() = engine.close()

    protected inline fun messageOf(call: () -> Unit) = assertFailsWith<KoruException>(block = call).message
}
