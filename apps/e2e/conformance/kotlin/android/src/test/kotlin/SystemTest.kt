import android.app.Activity
import android.app.Application
import android.content.res.Configuration
import android.net.ConnectivityManager
import conformance.KoruEngine
import org.robolectric.Robolectric
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import org.robolectric.shadows.ShadowNetwork
import java.lang.ref.WeakReference
import java.lang.reflect.Proxy
import kotlin.test.*

class SystemTest : EngineTest() {
    private val app = RuntimeEnvironment.getApplication()
    private val connectivity = shadowOf(app.getSystemService(ConnectivityManager::class.java))

    @Test
    fun `isOnline follows the default network, through one callback for all engines`() {
        connectivity.setActiveNetworkInfo(null)
        engine.followSystem(app)
        assertFalse(engine.isOnline)
        val callback = connectivity.networkCallbacks.single()
        val (mobile, wifi) = ShadowNetwork.newInstance(1) to ShadowNetwork.newInstance(2)
        listOf(mobile, wifi).forEach(callback::onAvailable)
        callback.onLost(mobile)
        KoruEngine().use { later ->
            later.followSystem(app)
            assertEquals(true to true, engine.isOnline to later.isOnline)
            connectivity.networkCallbacks.single().onLost(wifi)
            assertEquals(false to false, engine.isOnline to later.isOnline)
        }
    }

    @Test
    fun `isActive follows the started activities, and holds while one is turned`() {
        engine.followSystem(app)
        assertEquals(true to false, engine.isOnline to engine.isActive)
        val (first, second) = List(2) { Robolectric.buildActivity(Activity::class.java).setup() }
        first.pause().stop()
        assertTrue(engine.isActive)
        val whileTurning = ArrayList<Boolean>()
        val turned = Configuration(app.resources.configuration).apply {
            orientation =
                Configuration.ORIENTATION_LANDSCAPE
        }
        app.registerActivityLifecycleCallbacks(onEachActivityEvent { whileTurning += engine.isActive })
        second.configurationChange(turned)
        assertEquals(setOf(true), whileTurning.toSet())
        second.pause().stop()
        assertFalse(engine.isActive)
    }

    @Test
    fun `an activity that is passed counts as started`() {
        val activity = Robolectric.buildActivity(Activity::class.java).setup()
        engine.followSystem(activity.get())
        assertTrue(engine.isActive)
        activity.pause().stop()
        assertFalse(engine.isActive)
    }

    @Test
    fun `following keeps no engine alive`() = test {
        val dropped = handlerOfDroppedEngine()
        eventually {
            System.gc()
            dropped.get() == null
        }
        assertEquals(1, connectivity.networkCallbacks.size)
    }

    @Test
    fun `a missing permission and a wrong context are named`() {
        // Robolectric checks no permission. Android throws this when the callback is registered.
        val unpermitted = object : Application() {
            override fun getSystemService(name: String): Any = throw SecurityException("Refused")
        }
        val failure = assertFailsWith<IllegalStateException> { engine.followSystem(unpermitted) }
        assertContains(failure.message.orEmpty(), "ACCESS_NETWORK_STATE")
        assertFailsWith<IllegalArgumentException> { engine.followSystem("text") }
    }

    /** The handler lives as long as anything of the engine does. */
    private fun handlerOfDroppedEngine() = KoruEngine().run {
        followSystem(app)
        val seen = ArrayList<Throwable>()
        onUncaughtError = { seen += it }
        WeakReference(seen)
    }

    private fun onEachActivityEvent(note: () -> Unit) = Proxy.newProxyInstance(
        javaClass.classLoader,
        arrayOf(Application.ActivityLifecycleCallbacks::class.java),
    ) { _, _, _ -> note() } as Application.ActivityLifecycleCallbacks
}
