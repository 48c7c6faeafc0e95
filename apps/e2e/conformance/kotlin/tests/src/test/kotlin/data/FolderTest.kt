import probes.DeviceNative
import probes.KoruEngine
import probes.KoruException
import probes.KoruStorage
import java.io.File
import java.util.concurrent.LinkedBlockingQueue
import java.util.concurrent.TimeUnit
import kotlin.io.path.createTempDirectory
import kotlin.test.AfterTest
import kotlin.test.assertIs

/** Gives each test an empty folder. */
abstract class FolderTest {
    protected val folder: File = createTempDirectory("koru-data").toFile().canonicalFile

    protected val names: List<String> get() = folder.list().orEmpty().sorted()

    @AfterTest
    fun removeTheFolder() {
        folder.deleteRecursively()
    }
}

val KoruStorage.items: Map<String, String?> get() = keys().associateWith(::get)

/** What an engine reports as uncaught once [work] has used it. */
fun newsOf(work: (KoruEngine) -> Unit): KoruException = KoruEngine().use { engine ->
    val news = LinkedBlockingQueue<Throwable>()
    engine.onUncaughtError = news::put
    work(engine)
    assertIs<KoruException>(news.poll(2, TimeUnit.MINUTES))
}

/** What an engine is told when its TypeScript reads a storage. */
fun newsOf(storage: KoruStorage): KoruException = newsOf { engine ->
    engine.storage = storage
    DeviceNative(engine).keys()
}
