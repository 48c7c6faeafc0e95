import android.content.pm.ApplicationInfo
import org.robolectric.RuntimeEnvironment
import probes.KoruEngine
import kotlin.test.*

class StateCheckTest : EngineTest() {
    @Test
    fun `states are checked only in a debuggable app`() {
        val app = RuntimeEnvironment.getApplication()
        val flags = app.applicationInfo.flags
        for (isDebuggable in listOf(true, false)) {
            val debuggable = ApplicationInfo.FLAG_DEBUGGABLE
            app.applicationInfo.flags = if (isDebuggable) flags or debuggable else flags and debuggable.inv()
            KoruEngine.attach(app)
            KoruEngine().use { assertEquals(isDebuggable, it.checksStates) }
        }
        app.applicationInfo.flags = flags
    }
}
