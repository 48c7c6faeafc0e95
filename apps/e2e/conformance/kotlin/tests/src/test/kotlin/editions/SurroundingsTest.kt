import second.KoruEngine
import second.SurroundingsNative
import java.io.File
import java.util.Locale
import kotlin.test.*

class SurroundingsTest : SecondTest() {
    @Test
    fun environment() {
        engine.environment = mapOf("API_URL" to "https://staging.example.test", "EMPTY" to "")
        val locale = Locale.getDefault()
        Locale.setDefault(Locale.forLanguageTag("de-CH-u-fw-mon"))
        try {
            val surroundings = SurroundingsNative(engine)
            assertEquals(
                listOf("https://staging.example.test", "", "?").map { listOf(it, it) },
                listOf("API_URL", "EMPTY", "PATH").map(surroundings::variable),
            )
            assertEquals(listOf("de-CH", "de-CH"), surroundings.languages())
        } finally {
            Locale.setDefault(locale)
        }
    }

    @Test
    fun connectivity() {
        val surroundings = SurroundingsNative(engine)
        assertTrue(surroundings.isOnline())
        for (it in listOf(true, false, false, true, false)) engine.isOnline = it
        for (it in listOf(true, false, false, true)) engine.isActive = it
        assertEquals(
            listOf(
                "offline false",
                "online true",
                "offline false",
                "blur",
                "visibilitychange",
                "visibilitychange",
                "focus",
            ),
            surroundings.heard(),
        )
        assertFalse(surroundings.isOnline())
    }

    @Test
    fun queriesAsInClient() = test {
        val surroundings = SurroundingsNative(engine)
        assertEquals(5, surroundings.pollAndRetry())
        assertEquals(1, surroundings.observeQuery())
        for (it in listOf(false, true)) engine.isOnline = it
        assertEquals(2, surroundings.fetchedAfter(1))
        for (it in listOf(false, true)) engine.isActive = it
        assertTrue(surroundings.fetchedAfter(2) >= 3)
    }

    @Test
    fun defaultDataDirectory() {
        val directory = assertNotNull(KoruEngine.shared.dataDirectory)
        assertEquals(File(System.getenv("XDG_DATA_HOME")), directory.parentFile.parentFile.parentFile)
        assertTrue(directory.endsWith("koru/second"))
        assertTrue(SurroundingsNative().hasIndexedDb())
        assertFalse(directory.exists())
        assertEquals(null to false, engine.dataDirectory to SurroundingsNative(engine).hasIndexedDb())
    }
}
