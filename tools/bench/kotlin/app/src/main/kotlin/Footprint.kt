import java.io.File

/** Prints the process's KiB of memory at rest, and the milliseconds to a library's first result. */
fun main(arguments: Array<String>) {
    val start = System.nanoTime()
    when (arguments[0]) {
        "SampleShared" -> check(sampleshared.CounterNative().increment() == 1L)
        "Board" -> check(board.ChessNative().moveNumber() == 1.0)
    }
    val milliseconds = (System.nanoTime() - start) / 1e6
    Thread.sleep(300)
    val memory = File("/proc/self/status").readLines().first { it.startsWith("VmRSS") }.filter(Char::isDigit)
    println("$memory $milliseconds")
}
