import conformance.*
import kotlin.test.*

class MemberTest : EngineTest() {
    private val arguments = ArgumentsNative(engine)

    private fun account(name: String) = AccountNative(name, engine = engine)

    @Test
    fun constructors() {
        val rich = AccountNative("b", balance = 5, engine)
        rich.deposit(1)
        assertEquals(listOf(0L, 6L), listOf(account("a").balance, rich.balance))
        assertEquals("RangeError: An account needs a name.", failure { account("") }.summary)
    }

    @Test
    fun staticMembers() {
        assertEquals(listOf("Koru Savings", "Koru Savings"), listOf(AccountNative.bank, AccountNative.bank(engine)))
        assertEquals(10, AccountNative.open("a", engine).balance)
    }

    @Test
    fun functions() = test {
        assertEquals(3.0, addNative(1.0, 2.0))
        assertEquals("HI", shoutNative("hi", engine))
    }

    @Test
    fun defaultArguments() {
        val asInterface: ArgumentsNativeProtocol = arguments
        assertEquals("""["a",2,"low-res",[1],undefined]""", arguments.defaults())
        assertEquals("""["a",3,"low-res",[1],true]""", asInterface.defaults(count = 3, last = true))
        assertEquals(listOf(1.0, 6.0), listOf(arguments.sum(1.0), asInterface.sum(1.0, 2.0, 3.0)))
    }

    @Test
    fun overloads() {
        assertEquals("abab", arguments.double("ab"))
        assertEquals(4.0, arguments.double(2.0))
    }

    @Test
    fun inheritedMembers() = assertEquals("from the base", account("a").inherited())

    @Test
    fun interfaces() {
        val all = listOf(account("Ann"), anonymousNative("Bo", engine))
        assertEquals(listOf("Ann greets you!", "Bo nods at you"), all.map { it.greet("you") })
        assertEquals(listOf("acc", null), all.map { it.nickname })
    }

    @Test
    fun identity() {
        val (first, second) = account("a") to account("b")
        first.link(second)
        assertSame(second, first.partner)
        assertSame(first, first.asNamed())
        assertEquals(listOf(true, false), listOf(first.isPartner(second), first.isPartner(first)))
        assertEquals(3, (first.twins() + second + second).toSet().size)
    }

    @Test
    fun genericWrapper() = assertEquals("a", boxTextNative("a", engine).content)

    @Test
    fun signalInOptions() = test {
        assertEquals("3 true", arguments.withOptions(ArgumentsWithOptionsOptions(limit = 3)))
    }

    @Test
    fun separateEngines() = test {
        KoruEngine().use { other ->
            SessionNative(engine).end()
            assertEquals("pong", SessionNative(other).ping())
            val error = failure { account("a").link(AccountNative("b", engine = other)) }
            assertEquals("partner: expected an object of this engine, got one of another", error.message)
        }
    }
}
