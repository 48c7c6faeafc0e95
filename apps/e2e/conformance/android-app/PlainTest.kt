import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import org.junit.Assert.assertEquals
import org.junit.Assert.assertThrows
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import sampleshared.KoruEngine
import sampleshared.KoruSQLiteStorage
import sampleshared.LoadUserUseCaseIos
import sampleshared.NotebookNative
import sampleshared.User
import sampleshared.priceTextNative
import sampleshared.testing.FakeNoteServer
import sampleshared.testing.FakeUserService
import java.io.File

/** Unit tests without Robolectric, in which each method of Android's throws. */
class PlainTest {
    @get:Rule
    val folder = TemporaryFolder()

    @Test
    fun usesIntl() {
        assertThrows(ClassNotFoundException::class.java) { Class.forName("com.ibm.icu.util.ULocale") }
        assertEquals("1.234,50\u00a0€", priceTextNative(1234.5, "EUR", "de"))
    }

    @Test
    fun keepsNotesInSqlite() = runBlocking {
        val notebook = NotebookNative(FakeNoteServer())
        notebook.write("Buy tea")
        assertEquals(listOf("Buy tea"), notebook.notes().first().map { it.text })
        assertTrue(KoruEngine.shared.dataDirectory!!.startsWith(System.getProperty("java.io.tmpdir")!!))

        // SQLite's own exception is one of Android's here. A damaged file shows that its code still arrives.
        val file = File.createTempFile("damaged", ".db", folder.root).apply { writeText("no database".repeat(99)) }
        assertEquals(listOf<String>(), KoruSQLiteStorage(file).use { it.keys() })
    }

    @Test
    fun usesAFake() = runBlocking {
        val service = FakeUserService().apply { loadUserStub.returns(User(id = "1", name = "Ann")) }
        assertEquals("Ann", LoadUserUseCaseIos(service).loadUser("1")?.name)
    }
}
