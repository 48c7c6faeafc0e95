import probes.KoruEngine
import probes.KoruException
import probes.KoruKeystoreStorage
import java.io.File
import kotlin.test.*

class SettingsTest {
    @Test
    fun `a new engine is online and active, without an environment or a data directory`() {
        val settings = KoruEngine().run { listOf(isOnline, isActive, environment, dataDirectory) }
        assertEquals(listOf(true, true, mapOf<String, String>(), null), settings)
    }

    @Test
    fun `the environment is copied, and must be text`() {
        val (engine, variables) = KoruEngine() to mutableMapOf("MODE" to "staging")
        engine.environment = variables
        variables.clear()
        val failure = assertFailsWith<IllegalArgumentException> { engine.environment = mapOf("CUT" to "\ud800") }
        assertContains(failure.message.orEmpty(), "CUT has a lone surrogate")
        assertEquals(mapOf("MODE" to "staging"), engine.environment)
    }

    @Test
    fun `outside Android, followSystem and the Keystore say what they need`() {
        val failure = assertFailsWith<IllegalArgumentException> { KoruEngine().followSystem("text") }
        assertContains(failure.message.orEmpty(), "followSystem needs an android.content.Context")
        val secrets = KoruKeystoreStorage(File("absent"), "tokens")
        assertEquals("NotSupportedError", assertFailsWith<KoruException> { secrets.keys() }.name)
    }
}
