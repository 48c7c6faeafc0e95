import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.Assumptions.assumeTrue
import probes.KoruEngine
import probes.KoruException
import probes.LedgerNative
import java.io.File
import java.nio.file.Files
import kotlin.random.Random
import kotlin.test.*
import kotlin.time.Duration.Companion.minutes

/** `npm run endurance` asks for more. */
private val KILLS = System.getenv("KORU_KILLS")?.toInt() ?: 2

private const val MOST_ROUNDS = 500L

/** Writes the ledger in the folder that it is given. It prints each round that is committed, and then why it failed. */
object LedgerWriter {
    @JvmStatic
    fun main(arguments: Array<String>) = runBlocking {
        val engine = KoruEngine().apply { dataDirectory = File(arguments[0]) }
        try {
            LedgerNative(engine).write().collect(::println)
        } catch (error: KoruException) {
            println("${error.code}: ${error.message}")
        }
    }
}

class DatabaseTest : FolderTest() {
    private val data = File(folder, "new/data")

    private fun engineOn(directory: File?) = KoruEngine().apply { dataDirectory = directory }

    private fun writer() = OtherProcess(LedgerWriter::class, File(folder, "tmp"), data)

    private suspend fun problemsAfter(round: Long) = engineOn(data).use { LedgerNative(it).check(round) }

    private suspend fun failureOn(directory: File?) =
        engineOn(directory).use { assertFailsWith<KoruException> { LedgerNative(it).check(0) } }

    @Test
    fun indexedDb() {
        engineOn(data).use { compareWithNode("indexedDb", engine = it) }
        engineOn(null).use { assertFailsWith<KoruException> { compareWithNode("indexedDb", engine = it) } }
    }

    @Test
    fun nodeSqlite() {
        assumeTrue(File(System.getenv("KORU_PROBE_RESULTS"), "sqlite.txt").exists(), "Node 22 is not installed.")
        engineOn(data).use { compareWithNode("sqlite", engine = it) }
    }

    @Test
    fun restartReleases() = test {
        engineOn(data).use { engine ->
            repeat(5) {
                // The old script is in the middle of its next round.
                val committed = LedgerNative(engine).write().first()
                engine.restart()
                assertEquals("", LedgerNative(engine).check(committed))
            }
            engine.restart()
            engine.dataDirectory = File(folder, "other")
            assertEquals(1, LedgerNative(engine).write().first())
            assertEquals("", problemsAfter(5))
        }
    }

    @Test
    fun killedWriter() = test(2.minutes * KILLS) {
        repeat(KILLS) { kill ->
            val committed = writer().use { writer ->
                val first = writer.nextLine()
                if (kill == 0) assertContains(failureOn(data).message, "Another process is using the data directory")
                Thread.sleep(Random.nextLong(300))
                (writer.kill().lastOrNull() ?: first).toLong()
            }
            assertTrue(committed > kill)
            assertEquals("", problemsAfter(committed))
            File(folder, "tmp").deleteRecursively()
        }
    }

    @Test
    fun `a second engine on one folder is refused, until the first is closed`() = test {
        val first = engineOn(data)
        val round = LedgerNative(first).write().first()
        val link = Files.createSymbolicLink(File(folder, "link").toPath(), data.toPath()).toFile()
        for (it in listOf(data, link)) assertEquals(KoruException.DATA_IN_USE, failureOn(it).code)
        // Those attempts have not cost the process its lock.
        writer().use { assertContains(it.nextLine(), "KORU_DATA_IN_USE: Another process") }
        engineOn(data).use { next ->
            val ledger = LedgerNative(next)
            first.close()
            assertEquals("", ledger.check(round))
        }
    }

    @Test
    fun `an engine that is dropped frees its folder`() = test {
        val round = LedgerNative(engineOn(data)).write().first()
        eventually {
            System.gc()
            runCatching { problemsAfter(round) }.getOrNull() == ""
        }
    }

    @Test
    fun `the data directory stays once a file is open`() {
        val news = newsOf { engine ->
            engine.dataDirectory = data
            engine.load()
            assertEquals(listOf(), names)
            assertEquals("", runBlocking { LedgerNative(engine).check(0) })
            engine.dataDirectory = File(folder, "other")
            assertEquals(data, engine.dataDirectory)
        }
        assertEquals(KoruException.DATA_DIRECTORY, news.code)
        assertContains(news.message, "Set it before the first call")
    }

    @Test
    fun `a directory that is absent or cannot be made, and a link that leaves it, are named`() = test {
        assertEquals(KoruException.DATA_DIRECTORY, failureOn(null).code)
        val file = File(folder, "file").apply { writeText("") }
        assertEquals(KoruException.DATA_DIRECTORY, failureOn(File(file, "data")).code)
        data.mkdirs()
        for (target in listOf(file, File(folder, "absent"))) {
            val link = Files.createSymbolicLink(File(data, "ledger.db").toPath(), target.toPath())
            assertEquals(KoruException.DATA_PATH, failureOn(data).code)
            Files.delete(link)
        }
        assertEquals(listOf("file", "new") to 0L, names to file.length())
    }

    @Test
    fun `a write that finds no room fails, and all that was committed stays`() = test {
        // SQLite's log grows to about 4 MB before it is first emptied, which is more than a file may have here.
        val printed = OtherProcess(LedgerWriter::class, File(folder, "tmp"), data, launcher = WITH_LITTLE_ROOM).use {
            generateSequence(it::nextLine) { last ->
                if (last.toLongOrNull() in
                    1..<MOST_ROUNDS
                ) {
                    it.nextLine()
                } else {
                    null
                }
            }.toList()
        }
        assertContains(printed.last(), "disk")
        assertEquals("", problemsAfter(printed.dropLast(1).last().toLong()))
    }

    @Test
    fun `a damaged database is an error, and stays as it is`() = test {
        val file = File(data.apply { mkdirs() }, "ledger.db").apply { writeBytes(ByteArray(8192) { 0x55 }) }
        val damaged = file.readBytes()
        assertContains(failureOn(data).message, "file is not a database")
        assertContentEquals(damaged, file.readBytes())
    }
}
