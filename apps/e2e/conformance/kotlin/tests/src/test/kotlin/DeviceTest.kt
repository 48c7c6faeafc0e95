import kotlinx.coroutines.channels.Channel
import probes.DeviceNative
import probes.KoruEngine
import probes.KoruException
import probes.KoruFileStorage
import probes.KoruMemoryStorage
import probes.KoruStorage
import probes.KoruWebSocket
import probes.KoruWebSocketClient
import probes.KoruWebSocketMessage
import java.io.File
import java.util.concurrent.CompletableFuture
import java.util.concurrent.TimeUnit
import kotlin.io.path.createTempDirectory
import kotlin.test.*

private class Parrot(override val protocol: String = "") : KoruWebSocket {
    private val heard = Channel<KoruWebSocketMessage>(1)

    override suspend fun receive() = heard.receive()

    override suspend fun send(message: KoruWebSocketMessage) = heard.send(KoruWebSocketMessage.Text("parrot"))

    override fun cancel() = heard.cancel()
}

class DeviceTest {
    private val folder = createTempDirectory().toFile()
    private val file = File(folder, "new/storage")

    @AfterTest
    fun removeFolder() {
        folder.deleteRecursively()
    }

    private fun <T> using(storage: KoruStorage?, work: DeviceNative.(KoruEngine) -> T) = KoruEngine().use {
        it.storage = storage
        DeviceNative(it).work(it)
    }

    @Test
    fun storage() {
        using(null) { engine ->
            assertFalse(hasStorage())
            engine.storage = KoruMemoryStorage()
            assertEquals(true to listOf(), hasStorage() to lostTexts())
        }
        using(KoruFileStorage(file)) { assertEquals(listOf("tea") to listOf(), addToCart("tea") to lostTexts()) }
        using(KoruFileStorage(file.copyTo(File(folder, "copy")))) {
            assertEquals(listOf("tea", "é") to listOf("cart"), addToCart("é") to keys())
        }
    }

    @Test
    fun damagedStorage() {
        KoruFileStorage(file).set("key", "value")
        val whole = file.readBytes()
        val (cut, killed) = File(folder, "cut") to File(folder, "killed")
        for (it in listOf(cut, File("$killed.new"))) it.writeBytes(whole.copyOf(whole.size - 9))
        killed.writeBytes(whole)
        using(KoruFileStorage(cut)) { engine ->
            val news = CompletableFuture<Throwable>()
            engine.onUncaughtError = { news.complete(it) }
            assertEquals(listOf(), lostTexts())
            assertContains(news.get(2, TimeUnit.MINUTES).message.orEmpty(), "is damaged")
        }
        assertEquals(whole.size - 9L, File("$cut.damaged").length())
        KoruFileStorage(killed).apply { set("other", "") }.run { assertEquals(listOf("key", "other"), keys()) }
    }

    @Test
    fun socketClients() = test {
        val server = System.getenv("KORU_PROBE_SERVER")
        val url = "${server.replace("http", "ws")}/socket/echo/kotlin"
        val engine = KoruEngine()
        val device = DeviceNative(engine)
        assertEquals("hello", device.firstMessage(url))
        engine.webSocketClient = KoruWebSocketClient { _, _ -> Parrot() }
        assertEquals("parrot", device.firstMessage(url))
        engine.httpClient = null
        assertEquals("WebSocket is turned off in this engine.", device.firstMessage(url))
        engine.close()
        assertEquals("closed", DeviceNative().closed(server, "kotlin"))
        assertFailsWith<KoruException> { device.firstMessage(url) }
    }
}
