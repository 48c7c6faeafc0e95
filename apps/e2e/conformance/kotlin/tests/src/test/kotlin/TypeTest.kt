import conformance.*
import java.time.Instant
import kotlin.math.pow
import kotlin.random.Random
import kotlin.test.*

class TypeTest : EngineTest() {
    private val values = ValuesNative(engine)

    /** Sends the value there and back, and compares what TypeScript saw. */
    private fun <T> cross(value: T, method: (T) -> T, seen: String? = null) {
        assertEquals(value, method(value))
        if (seen != null) assertEquals(seen, values.seen)
    }

    @Test
    fun scalars() {
        val scalars = Scalars("a", true, 0.1, -7, Long.MIN_VALUE, Instant.ofEpochMilli(1_700_000_000_123))
        val seen = """{big:-9223372036854775808n,flag:true,real:0.1,text:"a",when:2023-11-14T22:13:20.123Z,whole:-7}"""
        cross(scalars, values::scalars, seen)
        cross(9_007_199_254_740_991, values::whole, "9007199254740991")
        assertEquals(scalars, values.scalars(scalars.copy(`when` = scalars.`when`.plusNanos(999_999))))
    }

    @Test
    fun text() {
        val texts = listOf(
            "",
            "a\u0000b",
            "\"\\/\b\u000c\n\r\t\u001f",
            "é e\u0301 👩‍👩‍👧 \u2028",
            "\ufeffmark",
            "'); throw 1; //",
            "\\ud800",
        )
        for (text in texts) cross(text, values::text)
        cross(texts + texts, values::texts)
        cross("😀", values::text, "\"😀\"")
    }

    @Test
    fun exactNumbers() {
        cross(9_007_199_254_740_993, values::big, "9007199254740993n")
        val odd = mapOf(
            Double.NaN to "NaN",
            Double.POSITIVE_INFINITY to "Infinity",
            Double.NEGATIVE_INFINITY to "-Infinity",
            -0.0 to "-0",
        )
        for ((number, seen) in odd) cross(number, values::real, seen)
        val random = Random(1)
        val anyBits = List(2000) { Double.fromBits(random.nextLong()) }
        val decimals = List(2000) { (random.nextLong() shr 20) / 10.0.pow(it % 16) }
        val extremes = listOf(0.0, 1e21, 2.0.pow(31), 2.0.pow(62), Double.MIN_VALUE, Double.MAX_VALUE)
        cross(odd.keys.toList() + extremes + anyBits + decimals, values::reals)
    }

    @Test
    fun bytes() {
        assertContentEquals(byteArrayOf(0, 1, -1), values.bytes(byteArrayOf(0, 1, -1)))
        assertEquals("Uint8Array[0,1,255]", values.seen)
        assertContentEquals(byteArrayOf(1, -1), values.buffer(byteArrayOf(1, -1)))
        assertEquals("ArrayBuffer[1,255]", values.seen)
        assertContentEquals(byteArrayOf(), values.bytes(byteArrayOf()))
        assertContentEquals(byteArrayOf(2, 3), values.middle(byteArrayOf(1, 2, 3, 4)))
    }

    @Test
    fun collections() = cross(
        Collections(
            listOf("b", "a"),
            setOf(1, 2),
            mapOf(7L to "x"),
            mapOf("pi" to 3.14),
            CollectionsByLevel(_10 = "top"),
        ),
        values::collections,
        """{byId:Map[[7,"x"]],byLevel:{10:"top"},byName:{pi:3.14},list:["b","a"],unique:Set[1,2]}""",
    )

    @Test
    fun protoKey() {
        cross(
            mapOf("__proto__" to "a", "constructor" to "b"),
            values::dictionary,
            """{__proto__:"a",constructor:"b"}""",
        )
        val json = KoruJson.Object("__proto__" to KoruJson.Object("polluted" to KoruJson.Bool(true)))
        cross(json, values::json, "{__proto__:{polluted:true}}")
    }

    @Test
    fun optionals() {
        cross(Nils(), values::nils, "{orNull:null}")
        cross(Nils(orNull = "", orUndefined = "b", either = "c", absent = "d"), values::nils)
    }

    @Test
    fun recursiveStruct() {
        val leaf = Reply("leaf", children = emptyList())
        cross(Reply("root", parent = leaf.copy(parent = leaf), children = listOf(leaf, leaf)), values::reply)
    }

    @Test
    fun genericStruct() {
        val money = Money(5, "EUR")
        cross(Page(listOf(money), first = money, next = Page(emptyList())), values::page)
    }

    @Test
    fun dataClass() = assertEquals("2.5 EUR", values.format(Money(250, "EUR")))

    @Test
    fun tuplesAndUnnamedTypes() {
        cross(Point(1.0, 2.0), values::point, "[1,2]")
        cross(Point(1.0, 2.0, "a"), values::point, """[1,2,"a"]""")
        assertEquals(ValuesSizeResult(area = 6.0), values.size(ValuesSizeValue(width = 2.0, height = 3.0)))
    }

    @Test
    fun enums() {
        cross(Level.VERY_HIGH, values::level, "10")
        assertEquals(listOf(Mode._4K, Mode.LOW_RES, Mode.LOW_RES2, Mode.EMPTY), Mode.entries)
        assertEquals(listOf("4k", "low-res", "low_res", ""), Mode.entries.map { it.rawValue })
        for (mode in Mode.entries) cross(mode, values::mode, "\"${mode.rawValue}\"")
    }

    @Test
    fun taggedUnion() {
        cross(Channel.Sms(), values::channel, """{via:"sms"}""")
        cross(Channel.Mail(note = "hi"), values::channel, """{note:"hi",via:"mail"}""")
        val one = Expression.Number(1.0)
        cross(Expression.Add(one, Expression.Add(one, one)), values::expression)
    }

    @Test
    fun untaggedUnion() {
        val wrapped =
            listOf(Loose.String("1"), Loose.Number(1.0), Loose.StringList(listOf("1")), Loose.Date(Instant.EPOCH))
        for (loose in wrapped + Item("a", 1.0)) cross(loose, values::loose)
        cross(Money(1, "EUR"), values::loose, """Money{cents:1,currency:"EUR"}""")
    }

    @Test
    fun derivedTypes() = cross(
        Derived(DerivedBoth(sku = "a", price = 1.0, stock = 2), DerivedPicked(price = 3.0), PartialItem(sku = "b")),
        values::derived,
        """{both:{price:1,sku:"a",stock:2},partial:{sku:"b"},picked:{price:3}}""",
    )

    @Test
    fun json() {
        val items = KoruJson.Array(KoruJson.Number(1.0), KoruJson.Text("two"), KoruJson.Bool(true), KoruJson.Null)
        val json = KoruJson.Object("a" to items, "b" to KoruJson.Object())
        cross(json, values::json, """{a:[1,"two",true,null],b:{}}""")
        assertEquals(KoruJson.Text("two"), json["a"]?.get(1))
    }

    @Test
    fun bulk() = cross(List(10_000) { Item("sku $it", it / 100.0) }, values::items)
}
