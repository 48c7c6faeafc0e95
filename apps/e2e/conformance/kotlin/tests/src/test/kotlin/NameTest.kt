import conformance.*
import kotlin.test.*

class NameTest : EngineTest() {
    private val names = NamesNative(engine)
    private val shapes = ShapesNative(engine)

    @Test
    fun keywords() {
        val results = listOf(
            names.guard(`fun` = "a", `object` = "b"),
            names.`fun`(guard = "c"),
            names.`object`(init = "d"),
            names.init(self = "e"),
            names.self(engine = "f"),
        )
        assertEquals(listOf("guard a b", "fun c", "object d", "init e", "self f"), results)
        val keywords = Keywords(guard = "1", `fun` = "2", `object` = "3", init = "4", self = "5", contentType = "6")
        assertEquals("""{content-type:"6",fun:"2",guard:"1",init:"4",object:"3",self:"5"}""", names.keywords(keywords))
    }

    @Test
    fun platformNames() {
        val job = Job(Data(byteArrayOf(1)), Result(Task("t")), Flow(1.0), Unit("m"))
        assertEquals(job, names.job(job))
        assertEquals(job.hashCode(), names.job(job).hashCode())
        assertNotEquals(job, job.copy(data = Data(byteArrayOf(2))))
    }

    @Test
    fun largeUnion() {
        val query: Query = Query27(by27 = "x")
        assertEquals(listOf("undefined", """{by27:"x"}"""), listOf(names.find(), names.find(query)))
        assertEquals(query, names.echoQuery(query))
    }

    @Test
    fun awkwardText() = assertEquals("\"\"\"#\\(a) \${b} \$c \\#n\n\u0001é", names.awkward())

    @Test
    fun renamedMember() = assertEquals("original", names.renamed())

    @Test
    fun `names may hide those of the runtime, share a getter or lie outside ASCII`() = assertEquals(
        """[{"items":["a"]},{"url":"b","Url":"c"},{"höhe":1}]""",
        shapes.names(conformance.List(listOf("a")), conformance.Pair(url = "b", Url_ = "c"), Größe(höhe = 1.0)),
    )

    @Test
    fun `named and unnamed cases of a generic union are its subtypes`() {
        val bytes = byteArrayOf(1, 2)
        val outcomes = listOf(Ok(bytes), Failed("no"), Outcome.Partial(listOf(bytes)), Outcome.Pending)
        assertEquals(outcomes, outcomes.map(shapes::outcome))
        assertEquals("A", shapes.tell(Listener("a") { it.uppercase() }))
    }

    @Test
    fun `a type with too many fields for a constructor has a builder`() {
        val wide = Wide {
            name = "a"
            cell299 = 1.5
        }
        assertEquals(wide, shapes.wide(wide))
        assertEquals(1.5, shapes.wide(wide).cell299)
        assertEquals("name has not been set.", assertFailsWith<IllegalArgumentException> { Wide {} }.message)
    }

    @Test
    fun `members that clash on the JVM keep their names`() {
        val clashes = ClashesNative(listOf("a"), engine)
        assertEquals(listOf("string", "a method"), listOf(clashes.size, clashes.getSize()))
        assertEquals(listOf("a,b", "1,2"), listOf(clashes.join(listOf("a", "b")), clashes.join(listOf(1.0, 2.0))))
        assertEquals(listOf("notified", "clashes"), listOf(clashes.notify(), "$clashes"))
        assertEquals(7, clashes.hashCodeAsLong())
        assertEquals("number", ClashesNative.create(listOf(1.0), engine).size)
    }

    @Test
    fun `a close of TypeScript's own comes first`() = test {
        assertTrue(ClashesNative(listOf("a"), engine).use { it }.isClosed)
        assertEquals("closed later", AdminFinderNative(engine).close())
    }

    @Test
    fun `a class keeps what its interfaces cannot say`() {
        val finder = AdminFinderNative(engine)
        assertEquals(Person("Ann"), finder.find())
        assertEquals(Admin(name = "Ann", level = 3), finder.findAsAdmin())
        assertEquals(listOf("all", "one"), listOf(finder.search(), finder.search("one")))
        assertEquals((finder as FinderNativeProtocol).id, (finder as IdentifiedNativeProtocol).id)
        val shouting = object : FinderNativeProtocol by finder {
            override fun tag(vararg tags: String) = finder.tag(*tags).uppercase()
        }
        assertEquals("A+B", finder.tagWith(shouting))
    }
}
