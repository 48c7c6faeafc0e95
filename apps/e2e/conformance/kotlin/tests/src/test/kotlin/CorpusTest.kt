import corpus.*
import java.io.File
import java.time.Instant
import kotlin.math.roundToLong
import kotlin.test.*

/** Published libraries, with nothing but the annotation. support/corpus-in-node.mjs does the same in Node. */
class CorpusTest {
    private val server = System.getenv("KORU_PROBE_SERVER")

    private fun compareWithNode(name: String, lines: List<Any?>) =
        assertEquals(File(System.getenv("KORU_PROBE_RESULTS"), "$name.txt").readText(), lines.joinToString("\n"))

    private fun text(value: String) = KoruJson.Text(value)

    @Test
    fun corpusConstructs() = test {
        val cache = TextCacheNative(LRUCacheOptionsMaxLimitOfStringAndString(max = 2.0))
        for (key in listOf("a", "b", "c")) cache.set(key, key.uppercase())
        assertEquals(listOf("c", "b"), cache.keys().toList())
        assertEquals("B", cache.get("b"))

        assertEquals("books", MeilisearchNative(Config(host = server)).index("books").uid)

        val auth = GoTrueClientNative(GoTrueClientOptions(url = server, autoRefreshToken = false))
        assertIs<GoTrueClientGetSessionResult.Other>(auth.getSession())

        // It wants a transport wherever there is no WebSocket, as in Node 20.
        val options =
            RealtimeClientOptions(transport = { _, _ ->
                error("It does not connect.")
            }, params = mapOf("apikey" to text("key")))
        assertFalse(RealtimeClientNative("ws://127.0.0.1:1", options).isConnected())

        val (queries, key) = QueryClientNative() to listOf(text("pets"))
        assertEquals(text("pets"), queries.query(QueryExecuteOptions(queryFn = { it.queryKey[0] }, queryKey = key)))
        assertEquals(text("pets"), queries.getQueryData(key))

        val analytics = AnalyticsNative("token", PostHogCoreOptions(host = server, disabled = true))
        assertEquals("koru-corpus", analytics.getLibraryId())
    }

    @Test
    fun chess() {
        val game = ChessNative()
        val moves = listOf("e4", "e5", "Bc4", "Nc6", "Qh5", "Nf6", "Qxf7#").map { game.move(ChessMoveMove.String(it)) }
        val played = moves.joinToString(",") { it.lan }
        compareWithNode("chess", listOf(played, moves.last().isCapture(), game.isCheckmate(), game.fen()))
    }

    @Test
    fun fsrs() {
        val scheduler = FSRSNative(PartialFSRSParameters(enable_fuzz = false))
        var card = Card(Instant.ofEpochSecond(1_700_000_000), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, State.NEW)
        val lines = listOf(Grade.GOOD, Grade.GOOD, Grade.EASY, Grade.AGAIN).map { grade ->
            card = scheduler.next(card, DateInput.Date(card.due), grade).card
            "${card.due.toEpochMilli()} ${(card.stability * 1e6).roundToLong()}"
        }
        compareWithNode("fsrs", lines)
    }

    @Test
    fun flags() {
        val inNewZealand = UntypedCondition.OptionalConditionValueByString(
            mapOf("country" to ConditionValue.String("NZ")),
        )
        val rules = listOf(
            FeatureRule(condition = inNewZealand, force = text("kiwi")),
            FeatureRule(variations = listOf(text("a"), text("b"))),
        )
        val lines = listOf("NZ", "FR", "FR", "FR").mapIndexed { id, country ->
            val attributes = mapOf("id" to text("user$id"), "country" to text(country))
            val features = mapOf("banner" to FeatureDefinition(rules = rules))
            val book = GrowthBookNative(Options(attributes = attributes, features = features))
            val value = assertIs<KoruJson.Text>(book.getFeatureValue("banner", text("none"))).value
            "${book.isOn("banner")} $value ${book.isOn("other")}"
        }
        compareWithNode("flags", lines)
    }

    @Test
    fun postgrest() = test {
        val client = PostgrestClientNative("$server/rest")
        val found = client.from("pets").select("name").eq("kind", text("dog")).order("name").limit(5.0).await()
        val missing = client.from("nothing").select().await()
        val query = assertIs<KoruJson.Text>(found.data?.first()?.get("query")).value
        compareWithNode(
            "postgrest",
            listOf(found.status.toInt(), query, missing.status.toInt(), missing.error?.message),
        )
    }
}
