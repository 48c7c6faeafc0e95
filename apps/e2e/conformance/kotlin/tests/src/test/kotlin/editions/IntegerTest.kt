import second.*
import kotlin.test.*

class IntegerTest : SecondTest() {
    @Test
    fun declaredIntegers() {
        val wharf = WharfNative(engine)
        val json = """{"id":9007199254740991,"counts":[1,2],"cents":5,"weight":1.5}"""
        val pallet = wharf.receive(json)
        val whole: List<Long?> = listOf(pallet.id, pallet.counts.last(), pallet.cents, wharf.double())
        assertEquals(listOf(9_007_199_254_740_991, 2L, 5L, 4L), whole)
        assertEquals(json, wharf.send(pallet))

        val failures = listOf(
            messageOf { wharf.receive("""{"id":1,"counts":[1.5],"weight":1}""") },
            messageOf { wharf.receive("""{"id":9007199254740993,"counts":[],"weight":1}""") },
            messageOf { wharf.send(pallet.copy(id = pallet.id + 2)) },
        )
        assertEquals(
            listOf("result.counts[0]", "result.id", "pallet.id"),
            failures.map { it.substringBefore(": expected a safe integer") },
        )
    }

    @Test
    fun unimportedErrors() {
        assertEquals(3.0, assertFailsWith<Overdue> { renewNative(engine) }.days)
    }
}
