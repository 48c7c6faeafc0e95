import second.*
import second.testing.FakeArchiveNative
import kotlin.test.*

/** It tells two of the nulls from Kotlin's own, and leaves the rest to the interface's defaults. */
private object Shelf : ArchiveNativeProtocol {
    override fun file(id: String, title: String?, page: Double?) = title ?: "nil"

    override fun file(id: String, title: KoruNull, page: Double?) = "null"

    override suspend fun fileLater(title: String?) = title ?: "nil"

    override suspend fun fileLater(title: KoruNull) = "null"
}

class NullTest : SecondTest() {
    @Test
    fun nullsEverywhere() = test {
        val clerk = ClerkNative(KoruNull, engine = engine)
        assertEquals("[null,undefined]", clerk.given)

        val cleared = assertIs<Amendment.Rename>(clerk.cleared())
        assertEquals(setOf(Amendment.Rename.Nullable.NOTE), cleared.nulls)
        assertEquals("""{id:"1",kind:"rename",note:null}""", clerk.describe(cleared))
        assertEquals("[undefined,null]", clerk.caught { throw LostError().apply { nulls = setOf("place") } })

        assertEquals(listOf("nil", "null", "a"), clerk.ask { if (it == null) "nil" else it.value ?: "null" })
        val titles = listOf(null, KoruNull, KoruOrNull.Value("a"))
        assertEquals(listOf("undefined", "null", "\"a\""), titles.map(clerk.listener()))

        assertEquals(listOf("nil", "null", "a", "nil", "null"), clerk.consult(Shelf))
        val archive: ArchiveNativeProtocol = clerk
        assertEquals("""["1",null,null]""", archive.file("1", KoruNull, KoruNull))
        assertEquals("""["1",undefined,null]""", archive.file("1", page = KoruNull))
        val bureau: BureauNativeProtocol = BureauNative(engine)
        assertEquals("null", bureau.label(KoruNull))
        assertEquals("stub", FakeArchiveNative().apply { fileStub.returns("stub") }.file("1", KoruNull))
    }

    @Test
    fun identitiesInSecond() {
        val athlete = object : SprinterNativeProtocol, JoggerNativeProtocol {
            override fun sprint() = "sprint"

            override fun jog() = "jog"
        }
        val stadium = StadiumNative.main(engine)
        StadiumNative.main(engine).close()
        assertEquals(listOf("sprint", "jog"), stadium.race(athlete, athlete))
        assertEquals("a\u0000b", stadium.announce().first())
    }
}
