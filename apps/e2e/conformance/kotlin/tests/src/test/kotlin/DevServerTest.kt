import conformance.*
import kotlinx.coroutines.*
import java.lang.ref.WeakReference
import java.net.InetAddress
import java.net.ServerSocket
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.atomic.AtomicInteger
import kotlin.concurrent.thread
import kotlin.test.*

/** Refuses each request, as `koru dev` does if the secret is wrong. */
private class RefusingServer : AutoCloseable {
    private val socket = ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))
    val url = "http://127.0.0.1:${socket.localPort}/the-secret"
    val requests = AtomicInteger()

    init {
        thread(isDaemon = true) { while (!socket.isClosed) runCatching(::refuseOne) }
    }

    override fun close() = socket.close()

    private fun refuseOne() = socket.accept().use {
        it.getInputStream().bufferedReader().lineSequence().first(String::isEmpty)
        it.getOutputStream().write("HTTP/1.1 403 Forbidden\r\nContent-Length: 0\r\n\r\n".encodeToByteArray())
        requests.incrementAndGet()
    }
}

/** What needs no real server. live.spec.ts has the rest. */
class DevServerTest : EngineTest() {
    private val log = CopyOnWriteArrayList<String>()

    init {
        engine.onLog = { _, text -> log += text }
    }

    @Test
    fun `a dev server that is no URL is refused`() {
        for (url in listOf("", "127.0.0.1:8123", "ws://127.0.0.1:8123", "http://", "http://127.0.0.1:99999", "a b")) {
            val error = assertFailsWith<IllegalArgumentException> { engine.devServer = url }
            assertContains(error.message.orEmpty(), "must be the URL that koru dev prints")
        }
        assertNull(engine.devServer)
    }

    @Test
    fun `an engine that its dev server refuses runs its own code, says why once, and keeps trying`() = test {
        RefusingServer().use { server ->
            engine.load()
            engine.devServer = server.url
            eventually { log.isNotEmpty() }
            assertContains(log.removeAt(0), "takes effect at restart()")
            engine.restart()
            assertEquals(1, RecoveryNative(engine).next())
            assertEquals(KoruCode.BuiltIn, engine.runningCode)
            eventually { server.requests.get() >= 3 && log.any { "403" in it } }
            assertEquals(1, log.count { "403" in it })
            assertTrue(log.none { "the-secret" in it })
        }
    }

    @Test
    fun `the connection to a dev server keeps no engine alive`() = test {
        RefusingServer().use { server ->
            val handler = withContext(Dispatchers.IO) {
                val lines = CopyOnWriteArrayList<String>()
                val dropped = KoruEngine().apply { devServer = server.url }
                dropped.onLog = { _, text -> lines += text }
                dropped.load()
                WeakReference(lines)
            }
            eventually {
                System.gc()
                handler.get() == null
            }
        }
    }
}
