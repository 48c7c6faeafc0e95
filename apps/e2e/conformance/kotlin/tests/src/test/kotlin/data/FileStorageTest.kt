import probes.DeviceNative
import probes.KoruEngine
import probes.KoruException
import probes.KoruFileStorage
import probes.KoruMemoryStorage
import probes.KoruStorage
import java.io.File
import kotlin.concurrent.thread
import kotlin.test.*

private val LARGE = "x".repeat(300_000)

class FileStorageTest : FolderTest() {
    private val file = File(folder, "items")
    private val journal = File(folder, "items.journal")
    private val storage = KoruFileStorage(file)

    /** Another library shares no memory with the first, and so reads the disk. */
    private fun onDisk() = styles.KoruFileStorage(file).run { keys().associateWith(::get) }

    private fun header() = "[\"koru-storage-journal\",1,${file.length()}]\n"

    @Test
    fun `reading creates nothing, and a small file keeps the released format`() {
        assertEquals(mapOf(), KoruFileStorage(File(folder, "new/items")).items)
        assertEquals(listOf(), names)
        storage.set("a", "é")
        assertTrue(Regex("# Koru storage 1\n#.*\na=\\\\u00E9\n# End\n").matches(file.readText()), file.readText())
        assertEquals(listOf("items", "items.lock"), names)
    }

    @Test
    fun `a large file stays as it is, and its journal has each change`() {
        storage.set("large", LARGE)
        val before = file.readBytes()
        storage.set("a", "\"\\\n\ud800é")
        storage.set("b", "")
        storage.remove("b")
        assertContentEquals(before, file.readBytes())
        assertEquals(header() + """["a","\"\\\u000a\ud800é"]""" + "\n[\"b\",\"\"]\n[\"b\"]\n", journal.readText())
        assertEquals(mapOf("a" to "\"\\\n\ud800é", "large" to LARGE), onDisk())
    }

    @Test
    fun `a journal is folded in when it outgrows its file, or most of that is gone`() {
        storage.set("large", LARGE)
        storage.set("larger", LARGE + LARGE)
        assertFalse(journal.exists())
        assertEquals(setOf("large", "larger"), onDisk().keys)
        storage.remove("larger")
        assertFalse(journal.exists())
        storage.set("a", "1")
        storage.clear()
        assertEquals(listOf("items", "items.lock"), names)
        assertTrue(file.length() < 100)
        assertEquals(mapOf(), onDisk())
    }

    @Test
    fun `a torn last line is ignored, and the next change replaces it`() {
        storage.set("large", LARGE)
        journal.writeText(header() + "[]\n[\"a\",\"1\"]\n[\"torn\",\"a long val")
        assertEquals(mapOf("a" to "1"), storage.items)
        storage.set("b", "2")
        assertEquals(mapOf("a" to "1", "b" to "2"), onDisk())
    }

    @Test
    fun `a journal of another file is never applied`() {
        storage.set("a", "1")
        journal.writeText(header() + "[\"stale\",\"1\"]\n")
        file.delete()
        assertEquals(mapOf(), storage.items)
        storage.set("a", "2")
        assertEquals(mapOf("a" to "2"), onDisk())
        journal.writeText("[\"koru-storage-journal\",1,7]\n[\"stale\",\"1\"]\n")
        assertEquals(mapOf("a" to "2"), storage.items)
    }

    @Test
    fun `a damaged journal is set aside, and its sound start is kept`() {
        storage.set("large", LARGE)
        val text = header() + "[\"a\",\"1\"]\n[\"b\",2]\n[\"c\",\"3\"]\n"
        journal.writeText(text)
        assertEquals(KoruException.STORAGE_DAMAGED, newsOf(storage).code)
        assertEquals(setOf("a", "large"), onDisk().keys)
        assertEquals(text, File("$journal.damaged").readText())
    }

    @Test
    fun `a journal of a later version is refused`() {
        storage.set("a", "1")
        journal.writeText("[\"koru-storage-journal\",2,7]\n")
        assertContains(assertFailsWith<KoruException> { storage.clear() }.message, "version 2")
        assertTrue(journal.exists())
    }

    @Test
    fun `each damaged file is kept, and an engine hears of one that the app found`() {
        for (text in listOf("first", "second")) {
            file.writeText(text)
            storage.clear()
            assertContains(newsOf(object : KoruStorage by storage {}).message, "set aside as items.damaged")
        }
        assertEquals(listOf("first", "second"), listOf("", "-2").map { File("$file.damaged$it").readText() })
    }

    @Test
    fun `two libraries that write one file at once lose nothing`() {
        val other = styles.KoruFileStorage(file)
        for (size in listOf("", LARGE)) {
            storage.clear()
            storage.set("size", size)
            val second = thread { repeat(20) { other.set("b$it", "") } }
            repeat(20) { storage.set("a$it", "") }
            second.join()
            assertEquals(41 to 41, storage.keys().size to other.keys().size)
        }
    }

    @Test
    fun `the keys are listed again only when they have changed`() {
        for (it in listOf(storage, KoruMemoryStorage())) {
            it.set("b", "1")
            val keys = it.keys()
            it.set("b", "2")
            assertSame(keys, it.keys())
            it.set("a", "1")
            assertEquals(listOf("a", "b"), it.keys())
        }
    }

    @Test
    fun `clear removes only what a storage of the app's shows`() {
        val whole = KoruFileStorage(file)
        for (key in listOf("a", "b", "private")) whole.set(key, "1")
        KoruEngine().use { engine ->
            engine.storage = object : KoruStorage by whole {
                override fun keys() = whole.keys() - "private"
            }
            DeviceNative(engine).clear()
            assertEquals(listOf("private"), whole.keys())
            engine.storage = whole
            DeviceNative(engine).clear()
            assertEquals(listOf(), whole.keys())
        }
    }
}
