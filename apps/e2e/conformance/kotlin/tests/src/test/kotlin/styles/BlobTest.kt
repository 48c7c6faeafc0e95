import kotlinx.coroutines.*
import styles.*
import java.time.Instant
import kotlin.test.*

class BlobTest : StyleTest() {
    private val attachments = AttachmentsNative(engine)
    private val file = KoruFile(byteArrayOf(1, 2), "é.png", "image/png", Instant.ofEpochMilli(1500))

    @Test
    fun blobs() = runBlocking {
        for ((size, ends) in listOf(0 to ",", 1 to "9,9", 65_536 to "7,9", 10_000_000 to "7,9")) {
            val data = ByteArray(size) { if (it == size - 1) 9 else 7 }
            val blob = KoruBlob(data, "a/b")
            assertEquals("$size a/b $ends", attachments.inspect(blob))
            for (it in listOf(blob, KoruFile(data, "a"))) assertEquals(it, attachments.sameBlob(it))
        }
        assertEquals("2 image/png 1,2 é.png 1500", attachments.inspect(file))
        assertEquals(KoruFile(byteArrayOf(2, 33), "b", "image/png", file.lastModified), attachments.renamed(file, "b"))
        assertNotEquals(KoruBlob(file.data, file.type), file)
    }

    @Test
    fun blobsWithin() = runBlocking {
        val blob = KoruBlob(byteArrayOf(3))
        val mailing = Mailing("a", blob, file, listOf(file, blob), mapOf("b" to file))
        assertEquals(mailing, attachments.sameMailing(mailing))
        val text = KoruFile(byteArrayOf(97), "a.txt", lastModified = Instant.EPOCH)
        assertEquals(
            listOf(Enclosure.Blob(blob), Enclosure.File(text), Enclosure.String("text")),
            attachments.enclosures(blob),
        )
        assertEquals("éin.txt", attachments.converted { KoruBlob(it.data + it.name.toByteArray()) })

        assertEquals("result: expected File, got Blob", messageOf { attachments.nameless() })
        assertEquals(
            "mailing: expected a media type in printable ASCII, got \"é\"",
            messageOf { attachments.sameMailing(mailing.copy(parts = listOf(KoruBlob(ByteArray(0), "é")))) },
        )
    }
}
