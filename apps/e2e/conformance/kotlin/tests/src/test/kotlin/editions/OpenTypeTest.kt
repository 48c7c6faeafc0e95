import second.*
import kotlin.test.*

private fun jsonOf(vararg members: Pair<String, String>) =
    KoruJson.Object(members.associate { (name, text) -> name to KoruJson.Text(text) })

class OpenTypeTest : SecondTest() {
    private val till = TillNative(engine)

    @Test
    fun openUnions() {
        for (count in listOf(0, 1, 500, 65_536)) assertEquals(count, till.sales(count.toLong()).size)
        val sales = till.sales(500)
        val voucher = assertIs<Tender.Unknown>(sales[1].tender)
        assertEquals("voucher", voucher.tag)
        assertEquals(KoruJson.Array(KoruJson.Text("x"), KoruJson.Null), voucher.json["codes"])
        assertIs<Tender.Cash>(sales[499].tender)
        assertEquals(2, (sales + till.sales(2)).toSet().size)
        assertEquals(
            """{stage:"held",tender:{cents:1.5,codes:["x",null],id:"b",type:"voucher"}}""",
            till.showSale(sales[1]),
        )

        // It has all the fields of a letter, whose own tags are an open enum.
        val drone = till.parseDispatch("""{"via":"drone","street":"High"}""")
        assertEquals(Dispatch.Unknown("drone", jsonOf("via" to "drone", "street" to "High")), drone)
        assertEquals(Letter(LetterVia.AIRMAIL, "High"), till.parseDispatch("""{"via":"airmail","street":"High"}"""))
        assertEquals(Dispatch.UnknownValue, till.parseDispatch("""{"via":"unknown"}"""))
        assertEquals(Dispatch.None, till.parseDispatch("\"none\""))
        assertNull(till.parseDispatch("null"))
        val later = Dispatch.Unknown("later", KoruJson.Text("later"))
        assertEquals(later, till.parseDispatch("\"later\""))
        assertEquals("\"later\"", till.showDispatch(later))

        val teapot = till.parseVerdict("""{"code":418}""")
        assertEquals(418, assertIs<Verdict.Unknown>(teapot).tag)
        assertEquals("{code:418}", till.showVerdict(teapot))
        assertEquals(2, assertIs<Chime.Unknown>(till.parseChime("""{"tone":2}""")).tag)
        assertEquals("red", till.parseStamp("""{"kind":"foil","colour":"red"}""").colour)

        till.ring("""{"type":"token"}""")
        assertEquals(Tender.Unknown("token", jsonOf("type" to "token")), till.latest.stateFlow.value)
    }

    @Test
    fun openUnionRefusals() {
        assertEquals("result.id: expected string, got 1", messageOf { till.parseTender("""{"type":"cash","id":1}""") })
        assertEquals(
            "result.locker: expected a safe integer, got undefined",
            messageOf { till.parseDispatch("""{"via":"pickup","street":"High"}""") },
        )
        assertEquals(
            "result.type: the tag of Tender is undefined, and the known ones are \"card\", \"cash\", \"gift\"",
            messageOf { till.parseTender("{}") },
        )
        assertEquals(
            "result: expected Stamp, got a case of it that has no native form",
            messageOf { till.parseStamp("""{"kind":"seal"}""") },
        )
        for (name in listOf("date", "function", "converted", "instance", "hole")) {
            assertContains(messageOf { till.oddTender(name) }.orEmpty(), "expected a JSON value")
        }
        assertContains(messageOf { till.oddTender("circle") }.orEmpty(), "a cyclic value cannot cross")

        val problems = mapOf(
            Dispatch.Unknown("pickup", jsonOf("via" to "pickup")) to "has the tag \"pickup\", which is a known one",
            Dispatch.Unknown("drone", jsonOf("via" to "post")) to "has the tag \"drone\", and its JSON has \"post\"",
            Letter(LetterVia.of("pickup"), "") to "has the tag of another",
        )
        for ((dispatch, problem) in problems) {
            assertContains(messageOf { till.showDispatch(dispatch) }.orEmpty(), problem)
        }
    }

    @Test
    fun closedUnionTags() {
        assertEquals(
            "result[0].to: the tag of Refund is \"voucher\", and the known ones are \"card\", \"bank\", \"giro\"",
            messageOf { parseRefundsNative("""[{"to":"voucher","iban":""}]""", engine) },
        )
        assertEquals(
            "result.inStock: the tag of Stock is \"soon\", and the known ones are true, false",
            messageOf { till.parseStock("""{"inStock":"soon"}""") },
        )
    }

    @Test
    fun savedOpenTypes() {
        val sales = ArrayList(till.sales(2))
        assertEquals(sales, restored(sales))
        assertSame(SaleStage.UNKNOWN, restored(SaleStage.of("unknown")))
    }

    // An `else` that is not needed would be a warning here.
    @Test
    fun growingForms() {
        val sales = till.sales(2)
        val labels = sales.map {
            when (it.stage) {
                SaleStage.OPEN, SaleStage.UNKNOWN_ -> "waiting"
                SaleStage.PAID -> "done"
                is SaleStage.Unknown -> it.stage.rawValue
                else -> fail("There is no other case yet.")
            }
        }
        assertEquals(listOf("done", "held"), labels)
        assertEquals(listOf(SaleStage.OPEN, SaleStage.PAID, SaleStage.UNKNOWN), SaleStage.entries)
        val tags = sales.map {
            when (val tender = it.tender) {
                is Tender.Card, is Tender.Cash -> "known"
                is Tender.Unknown -> tender.tag
                else -> fail("There is no other case yet.")
            }
        }
        assertEquals(listOf("known", "voucher"), tags)
    }

    @Test
    fun widerCommonFields() {
        val harvests = harvestsNative(engine)
        assertEquals(listOf(Seed("rye"), null), harvests.map { it.data })
        assertEquals(listOf(null, "hail"), harvests.map { it.error })
        assertEquals(listOf(200L, 500L), harvests.map { it.status })

        val crops = cropsNative(engine)
        assertEquals(listOf("pear", "nut"), crops.map { it.kind })
        assertEquals(listOf(Ripeness.GREEN, Ripeness.RIPE), crops.map { it.ripeness })
        assertEquals(listOf("Bosc", "rotten"), crops.map { it.label })
        assertEquals(listOf(2.0, 0.5), crops.map { it.weight })
        assertEquals(listOf(CropGrade.B, CropGrade.NONE), crops.map { it.grade })
        assertEquals(listOf("leaf", null, null), growthsNative(engine).map { it.value })

        val tenders = till.sales(2).map { it.tender }
        assertEquals(listOf("cash", "voucher"), tenders.map { it.type })
        assertEquals(listOf("a", "b"), tenders.map { it.id })
        assertEquals(listOf(5L, null), tenders.map { it.cents })
        assertEquals(listOf(0L, null), tenders.map { it.fee?.cents })
        assertEquals(7, till.parseTender("""{"type":"token","cents":7}""").cents)
        assertEquals(null, till.parseTender("""{"type":"gift","id":"g"}""").cents)
        assertEquals(Tone.LOUD, till.parseChime("""{"tone":1,"decibels":3}""").tone)
        assertEquals(2, till.parseChime("""{"tone":2}""").tone.rawValue)
    }

    @Test
    fun queryResultFields() = test {
        val results = seedResultsNative(engine)
        assertEquals(listOf(null, "oat", "oat"), results.map { it.data?.single()?.name })
        assertEquals(listOf(null, null, "frost"), results.map { it.error?.message })
        assertEquals(listOf("pending", "success", "error"), results.map { it.status.rawValue })
        assertEquals(1, results.count { it.isLoading })
        assertEquals(1, results.count { it.isFetching })
        assertEquals(listOf(FetchStatus.FETCHING, FetchStatus.IDLE, FetchStatus.IDLE), results.map { it.fetchStatus })
    }
}
