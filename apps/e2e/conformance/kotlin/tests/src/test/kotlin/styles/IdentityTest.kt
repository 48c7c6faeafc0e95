import styles.*
import kotlin.test.*

class IdentityTest : StyleTest() {
    @Test
    fun renamedInterfaces() {
        val athlete = object : SprinterNativeProtocol, JoggerNativeProtocol {
            override fun sprint() = "sprint"

            override fun jog() = "jog"
        }
        assertEquals(listOf("sprint", "jog"), StadiumNative(engine).race(athlete, athlete))
    }

    @Test
    fun nulInLiterals() {
        val stadium = StadiumNative(engine)
        assertEquals(listOf("a\u0000b", "a text that is too long\u0000to be stored in place"), stadium.announce())
        assertEquals(Terminated(Terminator.END_OF_LINE, "\u0000"), stadium.terminated())
        assertEquals("end\u0000of line", Terminator.END_OF_LINE.rawValue)
    }

    @Test
    fun sharedWrappers() {
        val (whistle, stadium) = WhistleNative.shared(engine) to StadiumNative.main(engine)
        WhistleNative.shared(engine).use { it.blow() }
        StadiumNative.main(engine).use { it.announce() }
        assertEquals("peep", whistle.blow())
        assertEquals(2, stadium.announce().size)
    }

    @Test
    fun nullsBeyondStructs() {
        val clerk = ClerkNative(KoruNull, 1.0, engine)
        assertEquals("[null,1]", clerk.given)
        assertEquals("[undefined,undefined]", ClerkNative(null, null, engine).given)

        val error = assertFailsWith<LostError> { clerk.lose() }
        assertEquals(setOf("owner"), error.nulls)
        assertEquals("[null,undefined]", clerk.caught { throw error })

        assertEquals(Amendment.Rename("1", null, null), clerk.cleared())
        assertEquals("""{id:"1",kind:"rename",note:null}""", clerk.describe(clerk.cleared()))
        assertEquals(listOf("nil", "nil", "a"), clerk.ask { it ?: "nil" })
    }
}
