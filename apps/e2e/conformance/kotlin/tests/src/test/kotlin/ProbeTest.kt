import conformance.AccountNative
import probes.Booking
import probes.BookingGuest
import probes.BookingPayment
import probes.BookingRoom
import probes.BookingsNative
import probes.checkSample
import probes.randomSamples
import probes.runProbes
import java.io.File
import kotlin.test.*
import kotlin.time.Duration.Companion.minutes

fun compareWithNode(
    group: String,
    server: String = System.getenv("KORU_PROBE_SERVER"),
    engine: probes.KoruEngine = probes.KoruEngine.shared,
) = test(20.minutes) {
    val expected = File(System.getenv("KORU_PROBE_RESULTS"), "$group.txt").readText().split('\n')
    val actual = runProbes(group, server, engine).split('\n')
    assertEquals(expected - actual.toSet(), actual - expected.toSet())
}

/** The second library. */
class ProbeTest {
    @Test
    fun webGlobals() = compareWithNode("globals")

    @Test
    fun fetch() = compareWithNode("fetch")

    @Test
    fun realPackages() = compareWithNode("packages")

    @Test
    fun webRuntime() = compareWithNode("webRuntime")

    @Test
    fun nodeModules() = compareWithNode("nodeModules")

    @Test
    fun cryptography() = compareWithNode("cryptography")

    @Test
    fun liveData() = compareWithNode("liveData")

    @Test
    fun intl() = compareWithNode("intl")

    @Test
    fun language() = compareWithNode("language")

    @Test
    fun appPackages() = compareWithNode("appPackages")

    @Test
    fun webClasses() = compareWithNode("webClasses")

    @Test
    fun builtIns() = compareWithNode("builtIns")

    @Test
    fun zodTypes() {
        val bookings = BookingsNative()
        val booking = bookings.parse(
            """{"guest":{"name":" Ann ","email":"ann@example.com"},"nights":2,"room":"double",
                "payment":{"method":"card","last4":"4242"}}""",
        )
        val guest = BookingGuest(name = "Ann", email = "ann@example.com")
        assertEquals(
            Booking(guest, nights = 2.0, room = BookingRoom.DOUBLE, payment = BookingPayment.Card("4242")),
            booking,
        )
        assertEquals("2024-03-01", bookings.departure(booking, 2024.0, 2.0, 28.0))
    }

    @Test
    fun randomValues() {
        val samples = randomSamples()
        assertTrue(samples.size > 100)
        val problems = samples.mapIndexed { index, sample -> checkSample(index.toLong(), sample) }
        assertEquals(emptyList(), problems.filter { it != "" })
    }

    @Test
    fun twoPackages() {
        assertEquals("a", AccountNative("a").name)
        assertEquals("ZodError", assertFailsWith<probes.KoruException> { BookingsNative().parse("{}") }.name)
    }
}
