import styles.KoruEngine
import styles.KoruException
import kotlin.test.AfterTest
import kotlin.test.assertFailsWith

/** Gives each test an engine of its own. */
abstract class StyleTest {
    protected val engine = KoruEngine()

    @AfterTest
    fun closeTheEngine() = engine.close()

    protected inline fun messageOf(call: () -> Unit) = assertFailsWith<KoruException>(block = call).message
}
