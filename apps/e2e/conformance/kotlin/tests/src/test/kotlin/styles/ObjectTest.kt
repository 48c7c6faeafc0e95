import styles.*
import styles.testing.FakeLoggerNative
import styles.testing.FakeTurnstileNative
import kotlin.test.*

class ObjectTest : StyleTest() {
    @Test
    fun annotatedValues() = test {
        assertEquals(listOf("item 0", "item 1"), ApiNative.shared.list(2.0))
        assertEquals("aa", ApiNative.shared.twice("a"))
        val cart = CartNative.shared(engine)
        assertSame(cart, cart.add("a").add("b"))
        assertEquals(listOf(2.0, 0.0), listOf(CartNative.shared(engine).size, CartNative.shared.size))
        val plans = listOf(LimitsPlansItem("a"), LimitsPlansItem("b"))
        assertEquals(Limits(5.0, listOf("free", "paid"), plans), LimitsNative.shared)
        assertEquals("1.2", VersionNative.shared)
    }

    @Test
    fun constantProtocols() {
        val gate: GateNativeProtocol = FrontGateNative.shared(engine)
        assertEquals(listOf(true, false), listOf("ann", "bob").map { knockNative(gate, it, engine) })
        val fake = FakeTurnstileNative()
        fake.turnsStub.returns(7.0)
        val turnstiles = listOf<TurnstileNativeProtocol>(TurnstileNative.shared(engine), fake)
        assertEquals(listOf(4.0, 7.0), turnstiles.map { it.turns(2.0) })
    }

    @Test
    fun annotatedExports() {
        assertTrue(isUuidNative(KoruJson.Text("6ec0bd7f-11c0-43da-975e-2a8ad9ebae0b")))
        assertEquals("A", shoutNative("a"))
        val money = MoneyNative(DecimalValue.String("0.1"))
        assertEquals("0.3", money.plus(DecimalValue.String("0.2")).toString())
        assertEquals("0.1", MoneyNative.max(DecimalValue.Decimal(money), DecimalValue.Number(-1.0)).toString())
    }

    @Test
    fun callableObjects() = test {
        val client = HttpNative.shared(engine)
        val nested = client.extend("/a").extend("/b")
        assertEquals(listOf("GET /x", "GET /a/b/x"), listOf(client.invoke("/x"), nested.invoke("/x")))
        assertEquals("POST /a/b/y", nested.post("/y"))
    }

    @Test
    fun gettersInCopies() {
        val (frozen, live) = createFrozenCounterNative() to createCounterNative()
        frozen.add()
        live.add()
        assertEquals(listOf(0.0, 1.0), listOf(frozen.count, live.count))
    }

    @Test
    fun reachedObjects() {
        val database = DatabaseNative(engine)
        assertSame(database.from("pets"), database.from("pets"))
        val heard = mutableListOf<String>()
        val subscription = database.watch { heard += it }
        database.emit("a")
        subscription.unsubscribe()
        database.emit("b")
        database.open(DatabaseOpenOptions { heard += it })
        assertEquals(listOf("a", "main"), heard)
    }

    @Test
    fun reachedInterfaces() {
        val database = DatabaseNative(engine)
        assertEquals("own", database.logger.prefix)
        val logger = FakeLoggerNative()
        logger.prefixStub.returns("fake")
        database.useLogger(logger)
        assertEquals(listOf("fake is in use"), logger.logStub.calls)
        assertSame(logger, database.logger)
        database.useLoggerOf { logger }
        assertEquals(2, logger.logStub.callCount)
        assertEquals("new", database.loggerClass()("new").prefix)
    }

    @Test
    fun awaitedBuilders() = test {
        val database = DatabaseNative(engine)
        val query = database.from("pets").select()
        assertSame(query, query.eq("kind", "dog"))
        assertEquals(listOf(Pet("Rex", "dog")), query.await())
        assertEquals(2, database.all().size)
        assertEquals(listOf("cat"), database.allBuilder().eq("name", "Tom").await().map { it.kind })
    }

    @Test
    fun setters() {
        val radio = RadioNative(engine)
        val tuned = mutableListOf<String>()
        RadioNative.setBand("am", engine)
        radio.volume = 7.0
        radio.label = "a"
        radio.setSecret("s")
        radio.isOn = true
        radio.on = "line"
        radio.setOnTune { tuned += it }
        radio.dial.setLevel(3.0)
        assertEquals("am 7 a s 3 true line", radio.tune("x"))
        radio.label = null
        radio.setOnTune(null)
        assertEquals("am 7 undefined s 3 true line", radio.tune("y"))
        assertEquals(listOf("x"), tuned)

        val fixed = object : DialNativeProtocol {
            override val level = 1.0
        }
        assertEquals("This Kotlin object does not implement setting level.", messageOf { fixed.setLevel(2.0) })
    }

    @Test
    fun subclasses() {
        val directory = DirectoryNative()
        val admin = AdminNative("cy", 3.0)
        assertEquals(
            listOf("HI cy", "HI cy", "HI owner"),
            listOf(directory.welcome(admin), admin.greet(), directory.welcome(OwnerNative())),
        )
        assertEquals(listOf("UserNative", "AdminNative", "OwnerNative"), directory.users.map { it::class.simpleName })
        assertEquals(listOf(3.0, 9.0), listOf(admin.copy().level, AdminNative.make().level))
        admin.mood = "busy"
        assertEquals("busy", admin.mood)
        assertEquals(3.0, assertIs<SquareNative>(directory.shape()).width)
        assertEquals(9.0, directory.shape().area())
        assertEquals("red", FancyNative().settings().colour)
        assertEquals(2.0, directory.sizeOf(FancyNative().asPlainNative()))
    }

    @Test
    fun wrapperCollections() {
        val directory = DirectoryNative()
        assertEquals(directory.users.toSet(), directory.active())
        assertEquals("4:b", directory.levels(mapOf(AdminNative("a", 4.0) to "b")))
    }

    @Test
    fun observables() {
        val store = TodoStoreNative(engine)
        val todo = store.add("a")
        assertSame(todo, store.todos.first())
        assertEquals(1.0, store.remaining)
        todo.done = true
        assertEquals(0.0, store.remaining)
        assertEquals(mapOf("a" to 1.0), store.counts)
        assertEquals(setOf("x"), store.tags)
    }
}
