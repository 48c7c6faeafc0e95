import bench.LedgerNative
import bench.WorkNative
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.produceIn
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import java.io.File

private const val WARM_UP_ROUNDS = 5
private const val ROUNDS = 15

/** The microseconds of one piece of work. */
private inline fun time(repeats: Int, work: () -> Boolean): Double {
    val start = System.nanoTime()
    repeat(repeats) { check(work()) { "A benchmark got a wrong result." } }
    return (System.nanoTime() - start) / 1e3 / repeats
}

private suspend fun compare(row: String, repeats: Int, ours: suspend () -> Boolean, baseline: suspend () -> Boolean) =
    compareTimes(row, 1.0, { time(repeats) { ours() } }, { time(repeats) { baseline() } })

/** Prints a row for tools/bench/run.mjs: the medians of alternating runs. */
private suspend fun compareTimes(
    row: String,
    target: Double,
    ours: suspend () -> Double,
    baseline: suspend () -> Double,
) {
    val (mine, theirs) = List(WARM_UP_ROUNDS + ROUNDS) { ours() to baseline() }.drop(WARM_UP_ROUNDS).unzip()
    val (ourMedian, theirMedian) = listOf(mine, theirs).map { it.sorted()[ROUNDS / 2] }
    // Maven may have left an escape sequence on the line.
    println("\n" + """{"row":"$row","ours":$ourMedian,"baseline":$theirMedian,"unit":"\u00b5s","target":$target}""")
}

private suspend fun states(baseline: Baseline) = coroutineScope {
    val ledger = LedgerNative()
    val read = suspend { time(100_000) { ledger.stateFlow.value.orders.size == 1000 } }
    val whileSpinning = suspend {
        val spinning = launch(start = CoroutineStart.UNDISPATCHED) { ledger.spin(100.0) }
        delay(5)
        read().also { spinning.join() }
    }
    compareTimes("Kotlin, reading a state while the engine spins, against an idle engine", 2.0, whileSpinning, read)

    val states = ledger.stateFlow.produceIn(this).apply { receive() }
    var price = 0.0
    val change = suspend { ledger.reprice(++price).let { states.receive().orders[999].price == price } }
    val row = "Kotlin, one changed field in a state of 1,000 records, to its observer"
    compare(row, 50, change) { baseline.repriced()[999].price == 7.0 }
    states.cancel()
}

fun main(arguments: Array<String>) = runBlocking {
    val work = WorkNative()
    Baseline(File(arguments.single()).readText()).use { baseline ->
        compare("Kotlin, 1,000 records", 100, { work.orders()[999].id == 999L }, { baseline.orders()[999].id == 999L })
        compare("Kotlin, an async call", 10_000, { work.double(2.0) == 4.0 }, { baseline.double(2.0) == 4.0 })
        states(baseline)
    }
}
