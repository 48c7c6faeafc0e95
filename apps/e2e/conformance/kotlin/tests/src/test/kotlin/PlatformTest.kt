import conformance.*
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.flow.flowOf
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.concurrent.thread
import kotlin.test.*

class PlatformTest : EngineTest() {
    private val platform = PlatformNative(engine)
    private val log = CopyOnWriteArrayList<String>()

    @Test
    fun timers() = test {
        thread { platform.startTimers() }
        eventually { platform.fired.size >= 3 }
        assertEquals(listOf("first", "second", "third"), platform.fired)
    }

    @Test
    fun console() {
        engine.onLog = { level, text -> log += "$level $text" }
        platform.log()
        assertEquals(listOf("INFO count 1", "ERROR bad"), log)
    }

    @Test
    fun uncaughtErrors() = test {
        engine.onUncaughtError = { log += it.message.orEmpty() }
        platform.rejectUnheard()
        platform.throwInTimer()
        eventually { log.size >= 2 }
        assertEquals(setOf("unheard", "from a timer"), log.toSet())
    }

    @Test
    fun `an unhandled rejection keeps its name, text and source line`() = test {
        val heard = CompletableDeferred<Throwable>()
        engine.onUncaughtError = { heard.complete(it) }
        HazardsNative(engine).rejectUnheard("two\nlines 😀")
        val error = assertIs<KoruException>(heard.await())
        assertEquals("RangeError: two\nlines 😀", error.summary)
        assertContains(error.stack, "hazards.ts:")
    }

    @Test
    fun abortSignal() {
        assertEquals(listOf("AbortError", "why"), listOf(platform.abortWith(), platform.abortWith("why")))
        assertContentEquals("é".toByteArray(), platform.encode("é"))
    }

    @Test
    fun httpClient() = test {
        val address = System.getenv("KORU_PROBE_SERVER")
        engine.httpClient = KoruHttpClient { request ->
            val headers = listOf("X-Answer" to request.headers.toMap().getValue("x-token"))
            val body = flowOf("${request.method} ".toByteArray(), checkNotNull(request.body))
            KoruHttpResponse(request.url, status = 201, headers = headers, body = body) { log += "closed" }
        }
        assertEquals("201 secret POST ask", platform.download(address))
        assertEquals(listOf("closed"), log)

        engine.httpClient = null
        val error = failure { platform.download(address) }
        assertEquals("TypeError", error.name)
        assertContains("$error ${error.cause}", "turned off")
    }

    @Test
    fun `the app's own OkHttp client serves fetch`() = test {
        val address = System.getenv("KORU_PROBE_SERVER")
        val client = okhttp3.OkHttpClient.Builder().addInterceptor { chain ->
            log += "${chain.request().header("x-token")}"
            chain.proceed(chain.request())
        }
        engine.httpClient = KoruOkHttpClient(client.build())
        platform.download(address)
        assertEquals(listOf("secret"), log)
    }
}
