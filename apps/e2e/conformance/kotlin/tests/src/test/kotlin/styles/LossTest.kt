import styles.*
import kotlin.test.*

class LossTest : StyleTest() {
    private val lossy = LossyNative(engine)
    private val server = ServerNative(engine)

    @Test
    fun partsLeftOut() = test {
        assertEquals(
            listOf("aa undefined", "b", "a"),
            listOf(lossy.send("a", 2.0), lossy.find("b"), lossy.tagged().name),
        )
        val seen = mutableListOf<String>()
        lossy.each { name, index -> seen += "$name $index" }
        assertEquals(listOf("a 1.0"), seen)
        assertEquals(listOf("now", "later"), listOf(lossy.read(), lossy.read(true)))
    }

    @Test
    fun leftOutCase() {
        assertEquals("text", lossy.key(false).id)
        assertEquals("result.id: expected string, got symbol", messageOf { lossy.key(true) })
        assertEquals(LossyBodyResult.Text(), lossy.body(false))
        assertEquals(
            "result: expected LossyBodyResult, got a case of it that has no native form",
            messageOf { lossy.body(true) },
        )
    }

    @Test
    @Suppress("DEPRECATION")
    fun betterNames() {
        assertEquals(Outcome.Data("yes"), lossy.outcome(false))
        assertEquals("No.", assertIs<Outcome.Error>(lossy.outcome(true)).error.message)
        val former = when (val outcome = lossy.outcome(false)) {
            is Outcome.Object -> outcome.data
            is Outcome.Object2 -> outcome.error.message
        }
        assertEquals("yes", former)
        assertEquals(listOf(1.0, 1.0), listOf(LossyListOptionsWithPage(1.0), LossyListOptions2(1.0)).map(lossy::list))
        val point: LossyNearResult = lossy.near(LossyNearPoint(1.0, 2.0))
        assertEquals(point, lossy.near(point))
        assertEquals(Receipt(1.0), lossy.receipt())
    }

    @Test
    fun commonFields() {
        val event = lossy.event(Event.Close("a", 1.0))
        assertEquals(listOf("a", "close"), listOf(event.id, event.type))
        val outcomes = listOf(false, true).map(lossy::outcome)
        assertEquals(listOf("yes", null), outcomes.map { it.data })
        assertEquals(listOf(null, "No."), outcomes.map { it.error?.message })
    }

    @Test
    fun openEnums() {
        val orders = server.orders(100)
        assertEquals(99, orders.count { it.status == Status.PAID })
        assertEquals(Order(Status.Unknown("refunded"), Priority.Unknown(3)), orders[7])
        assertEquals("""{priority:3,status:"refunded"}""", server.save(orders[7]))
        assertEquals(listOf(Status.OPEN, Status.Unknown("x")), listOf("open", "x").map(Status::of))
    }

    @Test
    fun nulls() {
        assertEquals("{}", server.patch(Patch()))
        assertEquals(
            """{due:null,owner:"a"}""",
            server.patch(Patch(owner = "a", nulls = Patch.Nullable.entries.toSet())),
        )
        assertEquals(Patch(), server.cleared())
        assertEquals("""{due:null,title:"b"}""", server.patch(server.cleared().copy(title = "b")))
        assertEquals(
            listOf("""["1",undefined]""", """["1",undefined]""", """["1",null]"""),
            listOf(server.assign("1"), server.assign("1", null), server.assign("1", KoruNull)),
        )
    }
}
