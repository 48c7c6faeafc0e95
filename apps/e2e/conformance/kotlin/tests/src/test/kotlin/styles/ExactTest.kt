import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import styles.*
import kotlin.test.*

class ExactTest : StyleTest() {
    private val exact = ExactNative(engine)

    @Test
    fun overlappingUnions() {
        assertEquals("""{lang:"en",title:"a"},{title:"a"}""", exact.titled { it })
        assertEquals("""[{body:"b",id:"1"}]{posts:[{body:"b",id:"1"}]}""", exact.posts({ it }, { it }))
    }

    @Test
    fun nestedUnions() {
        for (isWrong in listOf(false, true)) assertContains(1L..2000L, exact.readsOfNest(200, isWrong) {})
    }

    @Test
    fun mutatedItems() = test {
        assertEquals(listOf("1 1", "2 2", "3 3"), exact.counted().toList().map { "${it.n} ${it.bytes[0]}" })
        val before = engine.statistics().scriptHandles
        val first = CompletableDeferred<ExactNative>()
        val slow = launch {
            exact.ticks.buffered(4, KoruOverflow.DROP_OLDEST).collect {
                first.complete(it.owner)
                awaitCancellation()
            }
        }
        eventually { exact.tick(0) }
        exact.tick(50)
        first.await().close()
        slow.cancelAndJoin()
        assertEquals(before, engine.statistics().scriptHandles)
    }

    @Test
    fun instancesAsJson() {
        assertEquals(KoruJson.Number(250.0), exact.price()[0]?.get("cents"))
        val expected = "result.gauge: expected a JSON value, got an instance of Gauge, which has level and no toJSON"
        assertEquals(expected, messageOf { exact.gauge() })
    }

    @Test
    fun recordsWithFields() {
        assertEquals(mapOf(1.0 to 7.0), exact.scores())
        assertEquals("7", exact.labels(mapOf("id" to "7")))
        assertEquals("labels: expected a value for the key \"id\"", messageOf { exact.labels(mapOf("name" to "a")) })
    }

    @Test
    fun flagsEnum() = assertEquals(3L, bothRightsNative(engine).rawValue)

    @Test
    fun hugeStructs() = assertEquals("leaf", exact.leafOf(exact.huge()))

    @Test
    fun strictMode() = assertEquals("TypeError", exact.writeFrozen())

    @Test
    fun argumentCounts() {
        assertEquals(2, countItemsNative("a", null, engine = engine))
        assertEquals(listOf(1L, 2L), listOf(null, "b").map { countArgumentsNative(null, it, engine) })
    }

    @Test
    fun overriddenDefaults() = test {
        val loud = loudGreeterNative(engine)
        assertEquals(
            listOf("YOU!", "you!", "YOU.", "YOU", "you"),
            listOf(loud.greet(), loud.greet("you"), loud.greet(mark = "."), loud.greetLater(), loud.greetLater("you")),
        )
        val caller: CallerNative = LoudCallerNative(engine)
        assertEquals(
            listOf("YOU", "you", "you"),
            listOf(caller.greet(), caller.greet("you"), CallerNative(engine).greet()),
        )
        val forwarding = object : GreeterNativeProtocol by loud {}
        assertEquals("you.", forwarding.greet())
        assertEquals(Double.NEGATIVE_INFINITY, inverseOfNative(engine = engine))
    }

    @Test
    fun toStringWithDefault() {
        assertEquals(listOf("255", "ff"), NumeralNative(engine).run { listOf(toString(), toString(16.0)) })
    }

    @Test
    fun literalOverloads() {
        val sensor = SensorNative(engine)
        val meter: MeterNativeProtocol = sensor
        assertEquals(listOf<Any>("four", 4.0, 8.0), listOf(sensor.readText(), meter.readSize(), sensor.readSize(2.0)))
        assertEquals("s", unitOfNativeTime(engine))
        assertEquals("q undefined", IndexNative(engine).find("q"))
    }

    @Test
    fun listenerIdentity() {
        val heard = mutableListOf<Double>()
        val listener = { n: Double -> heard += n }
        SensorNative(engine).run {
            on(listener)
            fire(1.0)
            off(listener)
            fire(2.0)
        }
        assertEquals(listOf(1.0), heard)
    }

    @Test
    fun oneObjectManyInterfaces() {
        val many = object :
            TellerNativeProtocol,
            LookupNativeProtocol,
            GuesserNativeProtocol,
            SinkNativeProtocolOfNumber,
            SinkNativeProtocolOfString {
            override fun get() = "teller"

            override fun get(key: String) = key

            override fun get(hint: Double?) = "guesser"

            override fun put(item: Double) = "number"

            override fun put(item: String) = "string"
        }
        val hosts = HostsNative(engine)
        assertEquals("teller,k,guesser,true", hosts.ask(many, many, many))
        assertEquals("number,string", hosts.fill(many, many))
        assertEquals("number,string", DrainNative(engine).let { hosts.fill(it, it) })
    }

    @Test
    fun hostProperties() {
        val knob = object : KnobNativeProtocol {
            override val level = 1.0
        }
        assertContains(messageOf { HostsNative(engine).turn(knob) }, "Cannot set level")
        val addon = object : AddonNativeProtocol {
            override fun onStop() {}
        }
        assertEquals(listOf(false, true), HostsNative(engine).hooks(addon))
    }

    @Test
    fun errorHierarchy() {
        val requests = RequestsNative(engine)
        val error = assertFailsWith<ApiError> { requests.load() }
        assertEquals(410L to "May", error.status to assertIs<GoneError>(error).since)
        assertIs<ExpiredError>(assertFailsWith<ApiError> { requests.remove() })
        assertEquals("""true {since:"now",status:1}""", requests.caught { throw GoneError(since = "now", status = 1) })
    }

    @Test
    fun errorsWithFields() {
        val requests = RequestsNative(engine)
        assertEquals("true 3", requests.rows { it })
        assertEquals("true 9", requests.rows { RowReport(listOf(RowError(9))) })
        assertEquals(4, assertFailsWith<RowError> { requests.throwRow() }.line)
    }
}
