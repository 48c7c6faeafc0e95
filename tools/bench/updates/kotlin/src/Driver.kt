import kotlinx.coroutines.runBlocking
import sampleshared.CounterNative
import sampleshared.KoruEngine
import sampleshared.KoruUpdates
import java.io.File

/**
 * One launch of an app. With no arguments it has no updates; otherwise they are a URL, a public key and a directory, and
 * then `check` for a check in place of a start. A start prints its milliseconds and the code that it ran.
 */
public fun main(arguments: Array<String>) {
    val start = System.nanoTime()
    val updates = if (arguments.size == 0) null else KoruUpdates(arguments[0], listOf(arguments[1]), File(arguments[2]))
    if (updates != null && arguments.size > 3) return println(runBlocking { updates.check() })
    KoruEngine().use { engine ->
        engine.updates = updates
        check(CounterNative(engine = engine).increment() == 1L) { "A benchmark got a wrong result." }
        val milliseconds = (System.nanoTime() - start) / 1e6
        println("$milliseconds ${engine.runningCode}")
    }
}
