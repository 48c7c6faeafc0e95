import bench.WorkNative
import kotlinx.coroutines.runBlocking
import java.io.File

private const val WARM_UP_ROUNDS = 5
private const val ROUNDS = 15

/** Prints a row for tools/bench/run.mjs: the median microseconds of one piece of work, from alternating runs. */
private suspend fun compare(row: String, repeats: Int, ours: suspend () -> Boolean, baseline: suspend () -> Boolean) {
    suspend fun time(work: suspend () -> Boolean): Double {
        val start = System.nanoTime()
        repeat(repeats) { check(work()) { "$row gave a wrong result." } }
        return (System.nanoTime() - start) / 1e3 / repeats
    }
    val (mine, theirs) = List(WARM_UP_ROUNDS + ROUNDS) { time(ours) to time(baseline) }.drop(WARM_UP_ROUNDS).unzip()
    val (ourMedian, theirMedian) = listOf(mine, theirs).map { it.sorted()[ROUNDS / 2] }
    // Maven may have left an escape sequence on the line.
    println("\n" + """{"row":"$row","ours":$ourMedian,"baseline":$theirMedian,"unit":"\u00b5s","target":1}""")
}

fun main(arguments: Array<String>) = runBlocking {
    val work = WorkNative()
    Baseline(File(arguments.single()).readText()).use { baseline ->
        compare("Kotlin, 1,000 records", 100, { work.orders()[999].id == 999L }, { baseline.orders()[999].id == 999L })
        compare("Kotlin, an async call", 10_000, { work.double(2.0) == 4.0 }, { baseline.double(2.0) == 4.0 })
    }
}
