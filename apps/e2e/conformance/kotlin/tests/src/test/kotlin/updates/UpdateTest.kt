import conformance.*
import conformance.KoruUpdates.Result
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.emptyFlow
import kotlinx.coroutines.future.await
import java.io.File
import java.net.UnknownServiceException
import java.time.Duration
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.CountDownLatch
import java.util.concurrent.Semaphore
import kotlin.io.path.createTempDirectory
import kotlin.test.*

/** What the end-to-end tests of updates cannot reach from outside an app. */
class UpdateTest : EngineTest() {
    private val directory = createTempDirectory("koru-updates").toFile()
    private val site = UpdateSite()
    private val updates = site.serve(engine, directory)
    private val news = CopyOnWriteArrayList<Throwable>().also { engine.onUncaughtError = it::add }

    @AfterTest
    fun removeTheDirectory() {
        directory.deleteRecursively()
    }

    private fun stored(ending: String) = directory.walk().filter { it.name.contains(ending) }.toList()

    private fun launched(): KoruCode? = engine.apply { restart() }.apply { load() }.runningCode

    private suspend fun heard(): KoruException {
        eventually { news.isNotEmpty() }
        return assertIs<KoruException>(news.removeAt(0))
    }

    @Test
    fun `settings that could never work are refused at once, with the reason`() {
        val keys = newKeys()
        val good = keys.public.pem
        val offCurve = keys.public.encoded.also { it[it.lastIndex]++ }
        val badKeys = mapOf(
            listOf<String>() to "at least one",
            listOf(good, "key") to "publicKeys[1] is not one PEM",
            listOf(good + good) to "not one PEM",
            listOf(pemOf(keys.private.encoded, "PRIVATE")) to "private key",
            listOf(newKeys("secp384r1").public.pem) to "P-256",
            listOf(pemOf(offCurve)) to "P-256",
        )
        fun refusal(url: String, texts: List<String>) =
            assertFailsWith<IllegalArgumentException> { KoruUpdates(url, texts, directory) }.message.orEmpty()
        for ((texts, reason) in badKeys) assertContains(refusal(SITE_URL, texts), reason)
        for (url in listOf("", "updates.invalid", "file:///updates", "https://", "https://a.invalid:0")) {
            assertContains(refusal(url, listOf(good)), "http or https")
        }
    }

    @Test
    fun `a check goes through the client of the engine, and loads nothing`() = test {
        assertEquals(Result.NothingNew, updates.check())
        assertEquals(listOf(), directory.list()?.toList())
        val code = site.publish()
        assertEquals(Result.Update(code), updates.checkAsync().await())
        assertNull(engine.runningCode)

        site.requests.clear()
        assertEquals(Result.NothingNew, updates.check())
        assertContains(site.requests.single().headers, "cache-control" to "no-cache")
        assertEquals("HI", shoutNative("hi", engine))
        assertEquals(code, engine.runningCode)
    }

    @Test
    fun `a query is sent but kept out of errors, and redirects are followed but not for ever`() = test {
        val code = site.publish()
        val updates = site.serve(engine, directory, "$SITE_URL/?token=secret")
        fun redirect(to: String) = KoruHttpResponse(to, 307, headers = listOf("Location" to to), body = emptyFlow())
        engine.httpClient = KoruHttpClient { redirect(it.url) }
        val error = failure { updates.check() }
        assertEquals(KoruException.UPDATE_NETWORK, error.code)
        assertTrue(Regex("$SITE_URL/\\w+.txt could not .* 20 times.").matches(error.message), error.message)

        engine.httpClient =
            KoruHttpClient { if ("/app/" in it.url) redirect(it.url.replace("/app/", "/b/")) else site.send(it) }
        assertEquals(Result.Update(code), updates.check())
        assertEquals("https://updates.invalid/b/code/${code.digest}.js?token=secret", site.requests.last().url)
    }

    @Test
    fun `a refusal of cleartext says how to allow it`() = test {
        engine.httpClient = KoruHttpClient { throw UnknownServiceException("CLEARTEXT communication not permitted") }
        assertContains(failure { updates.check() }.message, "network security configuration")
    }

    @Test
    fun `a cancelled check changes nothing, and a slow one does not undo a later one`() = test {
        site.publish()
        val (waiting, release) = Semaphore(0) to CompletableDeferred<Unit>()
        engine.httpClient = KoruHttpClient {
            if (it.url.endsWith(".js")) waiting.release().also { release.await() }
            site.send(it)
        }
        val (cancelled, slow) = List(2) { async { updates.check() } }
        eventually { waiting.tryAcquire(2) }
        cancelled.cancelAndJoin()
        assertEquals(KoruCode.BuiltIn, launched())

        val later = site.publish()
        engine.httpClient = site
        assertEquals(Result.Update(later), updates.check())
        release.complete(Unit)
        assertEquals(Result.Update(later), slow.await())
        assertEquals(later, launched())
    }

    @Test
    fun `only the newest update and the last that loaded are kept, and that takes over from a failure`() = test {
        val good = List(3) { site.publish().also { updates.check() }.also { assertEquals(it, launched()) } }
        val bad = site.publish("throw new Error('broken')")
        updates.check()
        assertEquals(setOf(bad.digest, good[2].digest), stored(".js").map { it.nameWithoutExtension }.toSet())

        assertEquals(good[2], launched())
        val error = heard()
        assertEquals(KoruException.UPDATE_FAILED to "broken", error.code to error.cause?.message)
        assertEquals(Result.NothingNew, updates.check())
    }

    @Test
    fun `loads that are under way or cut short are not taken for crashes`() = test {
        val code = site.publish("console.log('loading')")
        updates.check()
        val (loading, release) = Semaphore(0) to CountDownLatch(1)
        val others = List(3) { KoruEngine().also { site.serve(it, directory) } }
        repeat(2) {
            for (other in others) {
                other.restart()
                other.onLog = { _, _ -> loading.release().also { release.await() } }
                launch(Dispatchers.IO) { runCatching { other.load() } }
            }
            eventually { loading.tryAcquire(others.size) }
            assertEquals(List(3) { code }, others.map { it.runningCode })
        }
        others.forEach { it.close() }
        val marks = stored(".loading-")
        release.countDown()
        assertEquals(listOf(), marks)
    }

    @Test
    fun `an update that spins as it loads is given up after two restarts for a stall`() = test {
        site.publish("for (;;);")
        updates.check()
        engine.stallTimeout = Duration.ofMillis(20)
        repeat(2) {
            val load = launch(Dispatchers.IO) { runCatching { engine.load() } }
            assertEquals(KoruException.STALLED, heard().code)
            engine.restart()
            load.join()
        }
        engine.stallTimeout = null
        assertEquals(KoruCode.BuiltIn, launched())
        assertEquals(KoruException.UPDATE_FAILED, heard().code)
    }

    @Test
    fun `loads that ended together count once, and a good load starts the count again`() = test {
        val code = site.publish()
        updates.check()
        val folder = stored("manifest.txt").single().parentFile
        fun leave(vararg marks: String) = marks.forEach { File(folder, "${code.digest}.loading-$it").createNewFile() }
        repeat(2) {
            leave("1-1", "1-2")
            assertEquals(code, launched())
        }
        leave("1-1", "2-1")
        assertEquals(KoruCode.BuiltIn, launched())
        assertEquals(KoruException.UPDATE_FAILED, heard().code)
    }

    @Test
    fun `a directory that cannot be made fails the check, and leaves the start alone`() = test {
        site.publish()
        val updates = site.serve(engine, File(directory, "file").apply { writeText("") })
        assertEquals(KoruException.UPDATE_DISK, failure { updates.check() }.code)
        assertEquals(KoruCode.BuiltIn, launched())
    }
}
