import kotlinx.coroutines.flow.produceIn
import kotlinx.coroutines.runBlocking
import states.KoruEngine
import states.LedgerNative
import kotlin.system.measureNanoTime

/**
 * Each argument, such as `record:1000:false:120`, is a change, a number of records, the value of `checksStates` and a
 * number of rounds. For each it prints a line with the milliseconds of every round: of the change, and of a whole copy.
 */
public fun main(arguments: Array<String>) {
    for ((change, records, checks, rounds) in arguments.map { it.split(':') }) {
        KoruEngine().use { engine ->
            engine.checksStates = checks.toBoolean()
            println(measure(LedgerNative(change, records.toLong(), engine), rounds.toInt()))
        }
    }
}

private fun measure(ledger: LedgerNative, rounds: Int): List<List<Double>> = runBlocking {
    val states = ledger.stateFlow.produceIn(this)
    var observed = states.receive()
    var whole = ledger.getState()
    List(rounds) { round ->
        ledger.prepare()
        val ours = measureNanoTime {
            ledger.publish()
            observed = states.receive()
        }
        val baseline = measureNanoTime { whole = ledger.getState() }
        check(observed == whole && whole.revision == round + 1L) { "A benchmark got a wrong result." }
        listOf(ours / 1e6, baseline / 1e6)
    }.also { states.cancel() }
}
