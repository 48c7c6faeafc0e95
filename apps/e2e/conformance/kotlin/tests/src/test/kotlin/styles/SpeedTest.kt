import kotlinx.coroutines.ensureActive
import styles.KoruEngine
import styles.KoruException
import styles.RackNative
import java.io.File
import java.nio.file.Files
import kotlin.random.Random
import kotlin.test.Test
import kotlin.test.assertContentEquals
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.test.assertTrue

/** The fast ways must give what the plain ones do. */
class SpeedTest : StyleTest() {
    @Test
    fun longLists() {
        val rack = RackNative(engine)
        for (count in listOf(0, 1, 31, 32, 33, 500)) {
            val made = rack.rows(count.toLong())
            assertEquals(listOf(-0.0, Double.NEGATIVE_INFINITY), listOf(made.first, made.last))
            assertEquals(count, made.rows.size)
            assertTrue(rack.isAsMade(made.rows), "$count")
        }
        val message = assertFailsWith<KoruException> { rack.spoiled() }.message
        assertEquals("result[20].children[35].place.street", message.substringBefore(':'))
    }

    @Test
    fun `promise jobs and timers run amid calls that never pause`() = test {
        val rack = RackNative(engine)
        for (round in 0L..<2000L) {
            assertEquals(round, rack.count)
            assertEquals(round, rack.countLater())
        }
        rack.startTimer()
        while (rack.count >= 0) ensureActive()
    }

    @Test
    fun `bytecode is kept, and never run if it is damaged or another script's`() {
        val folder = Files.createTempDirectory("koru-cache").toFile()
        fun launch(cache: File?) = KoruEngine().use {
            it.cacheDirectory = cache
            assertEquals(0, RackNative(it).count)
        }
        try {
            launch(folder)
            val (bundle, port) = folder.walk().filter(File::isFile).sorted().toList()
            val sound = bundle.readBytes()
            bundle.setLastModified(1000)
            launch(folder)
            assertEquals(1000, bundle.lastModified())

            val random = Random(1)
            val flipped =
                List(3) { sound.copyOf().apply { random.nextInt(size).let { set(it, (get(it) + 1).toByte()) } } }
            for (content in flipped + listOf(ByteArray(0), sound.copyOf(sound.size - 1), port.readBytes())) {
                bundle.writeBytes(content)
                launch(folder)
                assertContentEquals(sound, bundle.readBytes())
            }
            // A file is no folder.
            launch(bundle)
            launch(null)
        } finally {
            folder.deleteRecursively()
        }
    }
}
