import styles.*
import kotlin.test.*

class EqualPartTest : StyleTest() {
    @Test
    fun equalParts() {
        val basket = BasketNative(engine)
        basket.put("a")
        val before = basket.stateFlow.value
        basket.countTo(2.0)
        val after = basket.stateFlow.value
        assertEquals(1.0 to 2.0, before.count to after.count)
        assertSame(before.items, after.items)
    }
}
