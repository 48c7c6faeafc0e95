import conformance.LargeNative
import conformance.Spacious
import conformance.testing.FakeCrowdedNative
import kotlin.test.Test
import kotlin.test.assertEquals

class LargeTest : EngineTest() {
    private val large = LargeNative(engine)

    @Test
    fun `an interface of a thousand methods is implemented, with two that differ in case alone`() {
        val fake = FakeCrowdedNative()
        fake.method999Stub.answers { it.a }
        fake.OpenStub2.returns("!")
        assertEquals("a!", large.last(fake))
    }

    @Test
    fun `a builder has both isOpen and open`() {
        val spacious = Spacious {
            isOpen = "a"
            open = "b"
        }
        assertEquals(spacious, large.spacious(spacious))
    }

    @Test
    fun `unnamed types nest ten deep under long names`() =
        assertEquals("end)", "${large.deep()}".substringAfterLast('=').take(4))
}
