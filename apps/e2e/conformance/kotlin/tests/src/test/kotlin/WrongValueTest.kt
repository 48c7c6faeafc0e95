import conformance.*
import kotlinx.coroutines.flow.toList
import java.time.Instant
import kotlin.test.*

class WrongValueTest : EngineTest() {
    private val wrong = WrongValuesNative(engine)
    private val values = ValuesNative(engine)

    private inline fun assertMismatch(message: String, call: () -> Any?) {
        val error = failure { call() }
        assertEquals(KoruException.VALUE, error.code, error.message)
        assertContains(error.message, message)
    }

    private fun nested(depth: Int) = generateSequence<KoruJson>(KoruJson.Number(0.0)) {
        KoruJson.Array(it)
    }.elementAt(depth)

    @Test
    fun wrongResult() = test {
        assertMismatch("result.items[3].price: expected number, got undefined") { wrong.missingPrice() }
        assertMismatch("result.items[3].price: expected number, got undefined") { wrong.missingPriceLater() }
        assertMismatch("item: expected number, got \"two\"") { wrong.oneThenText().toList() }
        assertMismatch("result: expected Mode, got \"8k\"") { wrong.unknownMode() }
        assertMismatch("result.run[0]: expected a JSON value, got function") { wrong.functionAsJson() }
        assertMismatch("result[1]: expected Unicode text") { wrong.loneSurrogate() }
    }

    @Test
    fun inexactNumbers() {
        assertMismatch("result.count: expected a safe integer, got 1.5") { wrong.fraction() }
        assertMismatch("result.id: expected a 64-bit bigint, got 1180591620717411303424n") { wrong.huge() }
        assertMismatch("value.items[0].cents: expected a safe integer") {
            values.page(Page(listOf(Money(1L shl 53, ""))))
        }
    }

    @Test
    fun cyclicData() {
        assertMismatch("a cyclic value cannot cross") { wrong.cycle() }
        val children = mutableListOf<Reply>()
        children += Reply("again", children = children)
        assertMismatch("nested more than 500 levels") { values.reply(children[0]) }
    }

    @Test
    fun nestingLimit() {
        assertEquals(nested(400), wrong.nested(400))
        assertEquals(nested(400), values.json(nested(400)))
        assertMismatch("nested more than 500 levels") { wrong.nested(100_000) }
        assertMismatch("nested more than 500 levels") { values.json(nested(600)) }
    }

    @Test
    fun payloadLimit() {
        assertMismatch("more than 16777216 values") { wrong.tooManyValues() }
        assertMismatch("more than 256 MiB") { wrong.tooManyBytes() }
        assertMismatch("value: more than 256 MiB") { values.bytes(ByteArray(257 shl 20)) }
        assertEquals(3.0, addNative(1.0, 2.0, engine))
    }

    @Test
    fun `what one language cannot hold is an error that names its path`() {
        assertMismatch("value[\"key\"]: expected Unicode text") { values.dictionary(mapOf("key" to "\ud83d")) }
        assertMismatch("value: expected a date") { values.loose(Loose.Date(Instant.MAX)) }
        assertMismatch("result: Kotlin takes two keys as equal") { ShapesNative(engine).lookalikes() }
    }
}
