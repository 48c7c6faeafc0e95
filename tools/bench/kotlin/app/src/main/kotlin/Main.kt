import bench.LedgerNative
import bench.WorkNative
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.serialization.json.Json
import java.io.File

private const val WARM_UP_ROUNDS = 5
private const val ROUNDS = 15

/** The microseconds of one piece of work. */
private inline fun time(repeats: Int, work: () -> Boolean): Double {
    val start = System.nanoTime()
    repeat(repeats) { check(work()) { "A benchmark got a wrong result." } }
    return (System.nanoTime() - start) / 1e3 / repeats
}

private suspend fun compare(
    row: String,
    target: Double?,
    repeats: Int,
    ours: suspend () -> Boolean,
    baseline: suspend () -> Boolean,
) = compareTimes(row, target, { time(repeats) { ours() } }, { time(repeats) { baseline() } })

/** Prints a row for tools/bench/run.mjs: the medians of alternating runs. `-Drow=` picks rows, for profiling. */
private suspend fun compareTimes(
    row: String,
    target: Double?,
    ours: suspend () -> Double,
    baseline: suspend () -> Double,
) {
    if (System.getProperty("row", "") !in row) return
    val (mine, theirs) = List(WARM_UP_ROUNDS + ROUNDS) { ours() to baseline() }.drop(WARM_UP_ROUNDS).unzip()
    val (ourMedian, theirMedian) = listOf(mine, theirs).map { it.sorted()[ROUNDS / 2] }
    println("""{"row":"Kotlin, $row","ours":$ourMedian,"baseline":$theirMedian,"unit":"\u00b5s","target":$target}""")
}

private suspend fun states() = coroutineScope {
    val ledger = LedgerNative()
    val read = suspend { time(100_000) { ledger.stateFlow.value.orders.size == 1000 } }
    val whileSpinning = suspend {
        val spinning = launch(start = CoroutineStart.UNDISPATCHED) { ledger.spin(100.0) }
        delay(5)
        read().also { spinning.join() }
    }
    compareTimes("reading a state while the engine spins, against an idle engine", 2.0, whileSpinning, read)
}

private suspend fun values(work: WorkNative, direct: Direct) {
    val (ours, theirs) = suspend { work.add(1.5, 2.0) == 3.5 } to suspend { direct.call("add") == 3.5 }
    compare("a synchronous call with two numbers", 2.0, 10_000, ours, theirs)
    suspend fun afterPause(call: suspend () -> Boolean) =
        List(20) { Thread.sleep(1).let { time(1) { call() } } }.average()
    compareTimes("the same, after a pause of 1 ms", null, { afterPause(ours) }, { afterPause(theirs) })

    compare("1,000 realistic records from TypeScript", 0.5, 50, { work.orders()[999].id == 999L }) {
        direct.decode<List<JsonOrder>>("orders")[999].id == 999L
    }
    val (orders, jsonOrders) = work.orders() to direct.decode<List<JsonOrder>>("orders")
    compare("1,000 realistic records to TypeScript", 0.5, 50, { work.save(orders) == 2023L }) {
        direct.call("save", Json.encodeToString(jsonOrders)) == 2023L
    }

    val bytes = ByteArray(1_000_000)
    compare("1 MB of bytes from TypeScript", 2.0, 20, { work.bytes(1_000_000).size == bytes.size }) {
        (direct.call("bytes") as ByteArray).size == bytes.size
    }
    // quickjs-kt never frees its copy, so there are few rounds.
    compare("1 MB of bytes to TypeScript", 2.0, 20, { work.measure(bytes) == 1_000_000L }) {
        direct.call("measure", bytes) == 1_000_000L
    }
}

private suspend fun libraries(direct: Direct) {
    val chess = board.ChessNative()
    compare("the 64 squares of chess.js's board", null, 500, { chess.board()[7][7] != null }) {
        direct.decode<List<List<JsonPiece?>>>("board")[7][7] != null
    }
    compareStart("the sample") { isCached ->
        sampleshared.KoruEngine().use {
            if (!isCached) it.cacheDirectory = null
            time(1) { sampleshared.CounterNative(engine = it).increment() == 1L }
        }
    }
    compareStart("chess.js") { isCached ->
        board.KoruEngine().use {
            if (!isCached) it.cacheDirectory = null
            time(1) { board.ChessNative(engine = it).moveNumber() == 1.0 }
        }
    }
}

/** The engine before is freed on its own thread, so each start waits a little. */
private suspend fun compareStart(name: String, start: (isCached: Boolean) -> Double) = compareTimes(
    "start to first result, for $name, against from source",
    0.3,
    { delay(20).let { start(true) } },
    { delay(20).let { start(false) } },
)

fun main(arguments: Array<String>) = runBlocking {
    val work = WorkNative()
    val script = File(arguments.single()).readText()
    Direct(script).use { direct ->
        values(work, direct)
        Threaded(script).use {
            compare("an async call", 1.0, 5000, { work.double(2.0) == 4.0 }) { it.double(2.0) == 4.0 }
        }
        states()
        libraries(direct)
    }
}
