import conformance.*
import conformance.testing.*
import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import kotlin.test.*

class ShopClosed(val reason: String) : Exception("closed for $reason")

class HostTest : EngineTest() {
    private val things = ThingsNative(engine)
    private val callbacks = CallbacksNative(engine)

    private fun client(store: StoreNativeProtocol = TestStore()) = ClientNative(store, engine)

    @Test
    fun hostSynchronous() =
        assertEquals(listOf("Corner shop: 3", "no note"), listOf(client().quote("abc"), client().note()))

    @Test
    fun hostAsync() = test { assertEquals(listOf("loaded a", null), listOf(client().load("a"), client().load(""))) }

    @Test
    fun hostStreams() = test {
        val store = TestStore()
        assertEquals(listOf("a", "b"), client(store).firstSkus(2))
        assertEquals(listOf(1L, 2L, 3L), client(store).firstChanges(3))
        eventually { store.endedStreams.sorted() == listOf("changes", "skus") && engine.statistics().jobs == 0 }
    }

    @Test
    fun hostState() = test {
        val store = TestStore()
        val client = client(store)
        assertEquals(listOf(10L, 20L), client.levels().onEach { store.level.value = 2 }.take(2).toList())
        assertEquals(2, client.level())
    }

    @Test
    fun hostErrors() = test {
        val closed = ShopClosed("lunch")
        val outOfStock = OutOfStockError(sku = "typed", missing = 4)
        val client = client(TestStore({ throw closed }, { throw if (it == "typed") outOfStock else closed }))
        assertEquals("out of stock: typed 4", client.failureOf("typed"))
        assertEquals("error: closed for lunch", client.failureOf("other"))
        assertSame(closed, assertFails { client.quote("now") })
        assertSame(closed, assertFails { client.load("later") })
        assertSame(outOfStock, assertFails { client.load("typed") })
    }

    @Test
    fun hostCancellation() = test {
        val work = CompletableDeferred<kotlinx.coroutines.Job>()
        val store = TestStore {
            work.complete(currentCoroutineContext().job)
            awaitCancellation()
        }
        val call = launch { client(store).load("a") }
        assertTrue(work.await().isActive)
        call.cancel()
        work.await().join()
        eventually { engine.statistics().jobs == 0 }
    }

    @Test
    fun hostIdentity() {
        val store = TestStore()
        val client = client(store)
        assertEquals(listOf(true, false), listOf(client.uses(store), client.uses(TestStore())))
        assertSame(store, client.store)
    }

    @Test
    fun hostReentrancy() = test {
        KoruEngine().use { other ->
            val store = TestStore(
                // By way of a second engine, which calls back into the first.
                onPrice = { CallbacksNative(other).apply(listOf(1)) { "${things.increment()}" }.single().toDouble() },
                onLoad = { "${things.increment()} ${things.ping()}" },
            )
            assertEquals("Corner shop: 1", client(store).quote("a"))
            assertEquals("2 pong", client(store).load("a"))
        }
    }

    @Test
    fun hostWrongArgument() = assertEquals("sku: expected string, got 7", failure { client().wrongArgument() }.message)

    @Test
    fun closures() = test {
        assertEquals(listOf("#1", "#2"), callbacks.apply(listOf(1, 2)) { "#$it" })
        assertEquals("try 1 try 2", callbacks.later { "try $it".also { delay(1) } })
        assertEquals(5.0, callbacks.adder(2.0)(3.0))

        val heard = mutableListOf<String>()
        val hooks = Hooks(TestStore()) { heard += it }
        assertEquals(hooks, callbacks.run(hooks))
        assertEquals(listOf("Corner shop"), heard)
    }

    @Test
    fun fakes() = test {
        val store = FakeStoreNative()
        assertEquals("FakeStoreNative.price was called, but has no stub.", failure { store.price("a") }.message)
        store.priceStub.answers { it.length.toDouble() }
        store.loadStub.fails(ShopClosed("good"))
        store.skusStub.emits(listOf("a", "b"))
        store.changesStub.emits(listOf(1), thenThrowing = ShopClosed("now"))
        store.levelStub.send(3)
        assertEquals(2.0 to 3L, store.price("ab") to store.level.value)
        assertEquals("good", assertFailsWith<ShopClosed> { store.load("x") }.reason)
        assertEquals(listOf("a", "b"), store.skus().toList())
        assertEquals(listOf("a", "ab") to listOf("x"), store.priceStub.calls to store.loadStub.calls)

        assertEquals(listOf("a", "b") to "no note", client(store).firstSkus(5) to client(store).note())
        assertEquals("now", assertFailsWith<ShopClosed> { client(store).firstChanges(5) }.reason)
        assertEquals(2, store.skusStub.callCount)

        val arguments = FakeArgumentsNative().apply { sumStub.answers { it.first + it.others.sum() } }
        assertEquals(6.0, arguments.sum(1.0, 2.0, 3.0))
        assertEquals(listOf(FakeArgumentsNative.SumArguments(1.0, listOf(2.0, 3.0))), arguments.sumStub.calls)
    }

    @Test
    fun `a synchronous call runs its callbacks on the calling thread`() {
        val thread = "${Thread.currentThread()}"
        assertEquals(listOf(thread), callbacks.apply(listOf(1)) { "${Thread.currentThread()}" })
    }

    @Test
    fun `a function keeps its identity in both directions`() {
        val hazards = HazardsNative(engine)
        val listener = { text: String -> println(text) }
        assertEquals(listOf(1L, 1L), List(2) { hazards.listen(listener) })
        assertTrue(hazards.unlisten(listener))
        assertTrue(hazards.unlisten(hazards.ownListener()))
    }

    @Test
    fun `endless recursion through both languages is an error`() {
        fun recurse(): String = callbacks.apply(listOf(1)) { recurse() }.single()
        assertContains(failure { recurse() }.message, "200 levels deep")
        assertEquals(1, things.increment())
    }

    @Test
    fun `runBlocking in a callback is an error rather than a deadlock`() {
        val error =
            assertFailsWith<IllegalStateException> { callbacks.apply(listOf(1)) { runBlocking { things.ping() } } }
        assertContains(error.message.orEmpty(), "runBlocking would wait for ever")
    }
}
