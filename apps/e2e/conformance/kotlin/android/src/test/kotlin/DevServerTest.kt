import android.content.pm.ApplicationInfo
import kotlinx.coroutines.delay
import org.robolectric.RuntimeEnvironment
import probes.KoruEngine
import probes.internal.dev.DevServerAddress
import probes.internal.engine.AndroidApp
import java.io.IOException
import java.net.InetAddress
import java.net.ServerSocket
import java.net.SocketException
import java.net.SocketTimeoutException
import java.net.UnknownServiceException
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.test.*

class DevServerTest : EngineTest() {
    private val connected = KoruEngine()
    private val server = ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))
    private val log = CopyOnWriteArrayList<String>()

    @BeforeTest
    fun nameTheServer() {
        connected.onLog = { _, text -> log += text }
        connected.devServer = "http://127.0.0.1:${server.localPort}"
    }

    @AfterTest
    fun closeBoth() {
        connected.close()
        server.close()
    }

    /** The engine looks at the app as it loads. */
    private fun loadIn(isDebuggable: Boolean) {
        val app = RuntimeEnvironment.getApplication()
        val (flags, debuggable) = app.applicationInfo.flags to ApplicationInfo.FLAG_DEBUGGABLE
        app.applicationInfo.flags = if (isDebuggable) flags or debuggable else flags and debuggable.inv()
        KoruEngine.attach(app)
        connected.load()
        app.applicationInfo.flags = flags
    }

    /** A start that may connect has waited for that, so a connection would be in the server's queue by now. */
    private suspend fun assertRefused(reason: String) {
        while (log.isEmpty()) delay(5)
        assertContains(log.single(), reason)
        server.soTimeout = 1
        assertFailsWith<SocketTimeoutException> { server.accept() }
    }

    @Test
    fun `an app that is not debuggable refuses a dev server`() = test {
        loadIn(isDebuggable = false)
        assertRefused("this app is not debuggable")
    }

    @Test
    fun `an app that has attached no context refuses a dev server`() = test {
        AndroidApp::class.java.getDeclaredField("attached").apply { isAccessible = true }.set(null, null)
        connected.load()
        assertRefused("Call KoruEngine.attach(context)")
    }

    @Test
    fun `a debuggable app connects to its dev server`() {
        loadIn(isDebuggable = true)
        server.soTimeout = 120_000
        assertEquals("GET / HTTP/1.1", server.accept().use { it.getInputStream().bufferedReader().readLine() })
    }

    /** Robolectric enforces neither rule, so these are the exceptions that OkHttp and Android are known to throw. */
    @Test
    fun `the log says what to add to a manifest that blocks the dev server`() {
        val fixes = mapOf(
            UnknownServiceException("CLEARTEXT communication to 10.0.2.2 not permitted") to "usesCleartextTraffic",
            SocketException("socket failed: EPERM (Operation not permitted)") to "permission.INTERNET",
            IOException(SecurityException("Permission denied")) to "permission.INTERNET",
        )
        val address = DevServerAddress("http://10.0.2.2:8123")
        for ((error, fix) in fixes) assertContains(address.adviceOn(error).orEmpty(), fix)
    }
}
