import kotlinx.coroutines.flow.flowOf
import kotlinx.coroutines.flow.single
import kotlinx.coroutines.flow.toList
import styles.*
import java.util.concurrent.CopyOnWriteArrayList
import kotlin.test.*
import kotlin.time.Duration.Companion.minutes

private const val PHRASE = "a \"é\" 😀\n\u0000"

private fun loadOf(kind: LoadKind, size: Int): Load = when (kind) {
    LoadKind.TEXT -> Load.String(PHRASE.repeat(size / PHRASE.length).padEnd(size, 'x'))
    LoadKind.BYTES -> Load.Bytes(ByteArray(size) { (it % 251).toByte() })
    LoadKind.LIST -> Load.IntList(List(size) { it % 7L })
    LoadKind.MAP -> Load.BooleanByInt((0L..<size).associateWith { it % 3 == 0L })
}

class BoundaryTest : StyleTest() {
    private val oddities = OdditiesNative(engine)
    private val uncaught = CopyOnWriteArrayList<KoruException>()

    init {
        engine.onUncaughtError = { uncaught += it as KoruException }
        engine.onLog = { _, _ -> }
    }

    @Test
    fun oddFailures() = test {
        for (index in 0..<oddities.count) {
            messageOf { oddities.throwNow(index) }
            messageOf { oddities.reject(index) }
            messageOf { oddities.failStream(index).toList() }
            messageOf { oddities.give(index) }
            oddities.scatter(index)
            eventually { uncaught.size == 4 * (index.toInt() + 1) }
        }
        assertEquals("1${"0".repeat(30)}", messageOf { oddities.reject(0) })
    }

    @Test
    fun unhandledRejections() = test {
        oddities.rejectUnheard()
        eventually { uncaught.size == 2 }
        assertEquals(
            listOf("RangeError A why", "RangeError B why"),
            uncaught.map {
                "${it.name} ${it.code} ${it.cause?.message}"
            },
        )
        assertEquals(listOf(true, true, true), oddities.promiseFacts())
    }

    @Test
    fun largeCallbacks() = assertEquals(600L shl 20, oddities.churn(300, { it }, { it }))

    @Test
    fun sizeSweep() = test(10.minutes) {
        for (kind in LoadKind.entries) {
            // The entries of a map take about ten million characters, and more would not fit a phone's heap.
            for (size in listOf(0, 1, 499, 500, 65_536, if (kind == LoadKind.MAP) 700_000 else 10_000_000)) {
                val load = loadOf(kind, size)
                val failed = FreightNative(kind, size.toLong(), engine).use { failedWays(it, load) }
                assertEquals(emptyList(), failed, "$kind of $size")
            }
        }
    }

    private suspend fun failedWays(freight: FreightNative, load: Load) = mapOf<String, suspend () -> Boolean>(
        "result" to { freight.result() == load },
        "argument" to { freight.isArgument(load) },
        "item" to { freight.items().single() == load },
        "item of the host" to { freight.isItem(flowOf(load)) },
        "callback" to { freight.comesBack { it } },
        "error" to { assertFailsWith<LoadError> { freight.fail() }.load == load },
        "error of the host" to { freight.isThrown { throw LoadError(load) } },
        "lone text" to { load !is Load.String || freight.sameText(load.value) == load.value },
        "body" to
            { (load !is Load.String && load !is Load.Bytes) || freight.isMirrored(System.getenv("KORU_PROBE_SERVER")) },
    ).filterValues { !it() }.keys.toList()

    @Test
    fun manyBlobs() {
        val buffers = manyBuffersNative(List(70_000) { index -> ByteArray(index % 3) { index.toByte() } }, engine)
        assertEquals(
            List(70_000) { index ->
                listOf((index % 3).toByte()) + List(index % 3) { index.toByte() }
            },
            buffers.map { it.toList() },
        )
    }

    @Test
    fun alteredMessages() {
        KoruEngine().use { fuzzed ->
            fuzzed.httpClient = null
            fuzzed.onUncaughtError = {}
            fuzzed.onLog = { _, _ -> }
            val labels = mutableSetOf<String>()
            assertContains(1_500L..6_000L, fuzzHostNative(6_000, { labels += it.label }, fuzzed))
            assertContains(labels, "a\n\"é")
            assertEquals(1, countItemsNative("a", engine = fuzzed))
        }
    }
}
