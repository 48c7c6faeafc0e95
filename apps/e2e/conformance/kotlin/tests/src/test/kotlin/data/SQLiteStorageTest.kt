import androidx.sqlite.driver.bundled.BundledSQLiteDriver
import probes.DeviceNative
import probes.KoruEngine
import probes.KoruException
import probes.KoruFileStorage
import probes.KoruSQLiteStorage
import java.io.File
import java.io.RandomAccessFile
import kotlin.concurrent.thread
import kotlin.test.*

private val ITEMS = mapOf(
    "" to "empty",
    "a\u0000b" to "\u0000",
    "large" to "x".repeat(300_000),
    "marks" to "\ufeff\ufffe\uffff",
    "😀" to "",
)

class SQLiteStorageTest : FolderTest() {
    private val file = File(folder, "items.db")
    private val old = File(folder, "old")

    private fun itemsIn(takingOver: File? = null) = KoruSQLiteStorage(file, takingOver).use { it.items }

    /** The last two are in the journal. */
    private fun writeFileStorage(to: File) = ITEMS.forEach(KoruFileStorage(to)::set)

    private fun sql(text: String) = BundledSQLiteDriver().open(file.path).use { connection ->
        connection.prepare(text).use { if (it.step()) it.getText(0) else null }
    }

    @Test
    fun `it serves localStorage, in a format that has a version`() {
        KoruSQLiteStorage(file).use { storage ->
            assertEquals(listOf(), names)
            KoruEngine().use {
                it.storage = storage
                assertEquals(listOf("tea") to listOf(), DeviceNative(it).run { addToCart("tea") to lostTexts() })
            }
            assertContains(
                assertFailsWith<IllegalArgumentException> {
                    storage.set("\ud800", "")
                }.message!!,
                "surrogate",
            )
        }
        val questions = listOf("PRAGMA user_version", "PRAGMA journal_mode", "SELECT key FROM items")
        assertEquals(listOf("1", "wal", "cart"), questions.map(::sql))
    }

    @Test
    fun `it takes a file storage over once, with its journal`() {
        writeFileStorage(old)
        assertContains(names, "old.journal")
        assertEquals(ITEMS, itemsIn(takingOver = old))
        assertEquals(listOf("items.db", "items.db.lock", "old.lock"), names)
        KoruSQLiteStorage(file, old).use { it.clear() }
        assertEquals(mapOf(), itemsIn(takingOver = old))
    }

    @Test
    fun `it ends a takeover that a kill cut short`() {
        // The kill came before the transaction's end, and then before the old file was deleted.
        sql("PRAGMA journal_mode = WAL")
        repeat(2) {
            writeFileStorage(old)
            assertEquals(ITEMS, itemsIn(takingOver = old))
            assertFalse(old.exists())
        }
    }

    @Test
    fun `it converts a file storage in place, which then leaves the file alone`() {
        writeFileStorage(file)
        File("$file.new").writeText("What a kill left.")
        assertEquals(ITEMS, itemsIn(takingOver = file))
        assertEquals(listOf("items.db", "items.db.lock"), names)
        assertContains(assertFailsWith<KoruException> { KoruFileStorage(file).clear() }.message, "is a database")
        assertEquals(ITEMS, itemsIn())
    }

    @Test
    fun `it refuses a later format, and another database`() {
        sql("CREATE TABLE orders(id)")
        assertContains(assertFailsWith<KoruException> { itemsIn() }.message, "none of KoruSQLiteStorage")
        sql("PRAGMA user_version = 2")
        val before = file.readBytes()
        assertContains(assertFailsWith<KoruException> { itemsIn() }.message, "version 2")
        assertContentEquals(before, file.readBytes())
    }

    @Test
    fun `it sets a damaged database aside, tells the app, and works`() {
        // The first is in the header, and the second in the table.
        for ((offset, aside) in listOf(0L to "$file.damaged", 8192L to "$file.damaged-2")) {
            KoruSQLiteStorage(file).use { ITEMS.forEach(it::set) }
            RandomAccessFile(file, "rw").use { it.apply { seek(offset) }.write(ByteArray(8192) { 0x55 }) }
            val damaged = file.readBytes()
            KoruSQLiteStorage(file).use {
                assertEquals(KoruException.STORAGE_DAMAGED, newsOf(it).code)
                it.set("a", "1")
            }
            assertEquals(mapOf("a" to "1"), itemsIn())
            assertContentEquals(damaged, File(aside).readBytes())
        }
    }

    @Test
    fun `two libraries share a database, and its keys are listed again only when they have changed`() {
        KoruSQLiteStorage(file).use { first ->
            styles.KoruSQLiteStorage(file).use { second ->
                val other = thread { repeat(20) { second.set("b$it", "") } }
                repeat(20) { first.set("a$it", "") }
                other.join()
                val keys = first.keys()
                assertEquals(40, keys.size)
                first.set("a0", "changed")
                assertSame(keys, first.keys())
                first.remove("a0")
                assertEquals(39, first.keys().size)
                second.clear()
                assertEquals(listOf(), first.keys())
            }
        }
    }
}
