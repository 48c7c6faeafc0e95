import conformance.KoruEngine
import conformance.KoruException
import kotlinx.coroutines.runBlocking
import java.io.File
import kotlin.test.*

/** Installs an update, and then one that is too large. Prints the error's code, and the code that then runs. */
object UpdateFiller {
    @JvmStatic
    fun main(arguments: Array<String>) = runBlocking {
        val (site, engine) = UpdateSite() to KoruEngine().apply { cacheDirectory = null }
        val updates = site.serve(engine, File(arguments[0]))
        site.publish()
        updates.check()
        site.publish("//".padEnd(6_000_000))
        println(assertFailsWith<KoruException> { updates.check() }.code)
        engine.load()
        println(engine.runningCode)
    }
}

class FullDiskUpdateTest : FolderTest() {
    @Test
    fun `a full disk fails a check, keeps the earlier update and leaves no stray file`() {
        val filler = OtherProcess(UpdateFiller::class, File(folder, "tmp"), folder, launcher = WITH_LITTLE_ROOM)
        val (code, running) = filler.use { List(2) { filler.nextLine() } }
        assertEquals(KoruException.UPDATE_DISK, code)
        assertContains(running, "update 1 ")
        assertEquals(listOf(), folder.walk().filter { it.extension == "new" }.toList())
    }
}
