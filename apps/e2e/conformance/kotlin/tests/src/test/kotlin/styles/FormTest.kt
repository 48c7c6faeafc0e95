import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import styles.*
import java.net.URI
import kotlin.test.*

class FormTest : StyleTest() {
    private val forms = FormsNative(engine)

    @Test
    fun webValues() {
        val search = forms.search()
        assertEquals(KoruRegExp("""a\/b""", "giu"), search.match)
        assertEquals(URI("https://example.com/%C3%A4?q%5B%5D=a%7Cb#x"), search.base)
        assertEquals(mapOf("x-a" to "1, 2"), search.headers)
        assertEquals(listOf("a" to "1", "a" to "2", "b" to " "), search.query)
        assertEquals("false https://example.com/b 1, 2 a=1&a=2&b=+", forms.describe(search))
        assertEquals("true   ", forms.describe(Search(match = KoruRegExp("^a", "i"))))
        assertEquals(
            "options.base: expected an absolute URL, got a/b",
            messageOf { forms.describe(Search(base = URI("a/b"))) },
        )
        assertContains(messageOf { forms.describe(Search(KoruRegExp("("))) }, "options: expected a valid RegExp")
    }

    @Test
    fun typedArrays() {
        val numbers = Numbers(
            byteArrayOf(Byte.MIN_VALUE), byteArrayOf(-1), shortArrayOf(Short.MIN_VALUE, 1), intArrayOf(65_535),
            intArrayOf(Int.MIN_VALUE), longArrayOf(4_294_967_295), floatArrayOf(0.5f), doubleArrayOf(-0.1),
            longArrayOf(Long.MIN_VALUE), listOf(ULong.MAX_VALUE), byteArrayOf(9),
        )
        assertEquals(numbers, forms.numbers(numbers))
        assertEquals(
            "Int8Array[-128] Uint8ClampedArray[255] Int16Array[-32768,1] Uint16Array[65535] Int32Array[-2147483648] " +
                "Uint32Array[4294967295] Float32Array[0.5] Float64Array[-0.1] BigInt64Array[-9223372036854775808n] " +
                "BigUint64Array[18446744073709551615n] 9",
            forms.seen(numbers),
        )
        assertEquals(
            "numbers.uint16[1]: expected an unsigned 16-bit integer, got -1",
            messageOf { forms.seen(numbers.copy(uint16 = intArrayOf(0, -1))) },
        )
        for (count in listOf(0, 1, 500, 65_536, 2_500_000)) {
            assertContentEquals(FloatArray(count) { 1.5f }, forms.halved(FloatArray(count) { 3f }))
        }
    }

    @Test
    fun sequences() {
        val ids = forms.ids(1_000_000_000)
        assertEquals(0, forms.made)
        assertEquals(listOf("id0", "id1"), ids.take(2).toList())
        assertEquals(2, forms.made)
        for (count in listOf(0, 1, 500, 65_536)) assertEquals(count, forms.ids(count.toLong()).count())
        assertEquals(4, forms.closed)

        val letters = forms.letters()
        assertEquals(listOf("a", null, "b", "a", null, "b"), letters + letters)
        val seen = mutableListOf<Long>()
        assertEquals("No more.", messageOf { for (item in forms.broken()) seen += item })
        assertEquals(listOf(1L), seen)
        assertEquals(listOf(5L, 6L), forms.firstTwo(5..Long.MAX_VALUE))
        assertEquals("""["a","b",true]""", forms.advance(sequenceOf("a", "b")))
    }

    @Test
    fun deferredValues() = test {
        assertEquals(3, forms.load(flowOf(FormsLoadRowsItem(1), FormsLoadRowsItem(2))))
        val loading = forms.loading()
        assertEquals("ready", loading.ready.await())
        assertEquals("Too late.", messageOf { loading.failed.await() })
        assertEquals(listOf(1L, 2L), loading.ticks.toList())
        assertEquals(7, loading.level.value)
        assertEquals("mine!", forms.wait(FormsWaitOptions(async { "mine" })))
        assertEquals("ready!", forms.wait(FormsWaitOptions(loading.ready)))
        assertEquals("ab", forms.maybeLater { it + "b" })
    }

    @Test
    fun recursiveAliases() {
        val list = Json.OptionalJsonList(listOf(null, Json.Number(1.0), Json.Boolean(true)))
        val value = Json.OptionalJsonByString(mapOf("a" to list))
        assertEquals(Json.OptionalJsonList(listOf(value, null)), forms.json(value))
        val leaf = Tree.Value(emptyList())
        assertEquals(2, forms.depth(listOf(leaf, Tree.Value(listOf(leaf)))))
    }

    @Test
    fun genericMethods() {
        assertEquals(listOf("a"), forms.pick(listOf(FormsPickRowsItem("a")), FormsPickKey.ID))
        assertEquals("huge", forms.size("huge"))
    }

    @Test
    fun hugeEnum() {
        assertEquals(Zone.ZONE_CITY_8, nextZoneNative())
        assertEquals(Zone.of("Zone/City_1999"), nextZoneNative(Zone.ZONE_CITY_1998))
        assertEquals(2000, Zone.entries.size)
    }
}
