import probes.KoruException
import probes.KoruFileStorage
import probes.KoruSQLiteStorage
import java.io.File
import kotlin.test.*

/** No file may grow past 2.5 MB. That fails a write as a full disk does, and leaves room to unpack the native libraries. */
val WITH_LITTLE_ROOM = listOf("sh", "-c", "ulimit -f 5120 && exec \"$@\"", "sh")

private val VALUE = "x".repeat(200_000)

/** Writes to each storage until it fails, and prints the error's name and how many items the storage then has. */
object StorageFiller {
    @JvmStatic
    fun main(arguments: Array<String>) {
        val (small, large, database) = listOf("small", "large", "items.db").map { File(arguments[0], it) }
        KoruFileStorage(small).apply { set("kept", "1") }.run {
            println("${assertFailsWith<KoruException> { set("kept", VALUE.repeat(25)) }.name} ${get("kept")}")
        }
        for (storage in listOf(KoruFileStorage(large), KoruSQLiteStorage(database))) {
            var count = 0
            val failure = assertFailsWith<KoruException> {
                while (count <
                    100
                ) {
                    storage.set("$count", VALUE).also { count++ }
                }
            }
            assertEquals(count, storage.keys().size)
            println("${failure.name} $count")
        }
    }
}

class FullDiskTest : FolderTest() {
    @Test
    fun `a full disk is a QuotaExceededError, which keeps the old items and leaves no stray file`() {
        val printed = OtherProcess(StorageFiller::class, File(folder, "tmp"), folder, launcher = WITH_LITTLE_ROOM)
            .use { filler -> List(3) { filler.nextLine().split(' ') } }
        assertEquals(List(3) { "QuotaExceededError" }, printed.map { it.first() })
        assertEquals(listOf(), names.filter { it.endsWith(".new") })
        assertEquals("1" to "1", printed[0].last() to KoruFileStorage(File(folder, "small")).get("kept"))
        KoruSQLiteStorage(File(folder, "items.db")).use { database ->
            for ((storage, line) in listOf(KoruFileStorage(File(folder, "large")), database).zip(printed.drop(1))) {
                assertTrue(line.last().toInt() > 5)
                assertTrue(List(line.last().toInt()) { "$it" to VALUE }.toMap() == storage.items)
                storage.set("more", VALUE)
            }
        }
    }
}
