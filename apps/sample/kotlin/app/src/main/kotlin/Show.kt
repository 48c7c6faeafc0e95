import kotlinx.coroutines.CancellationException
import sampleshared.KoruException

/** Prints how a piece of work goes under a title, in the words of the Node sample. */
suspend fun show(title: String, work: suspend () -> Unit) {
    println("\n# $title")
    try {
        work()
        println("complete!")
    } catch (error: KoruException) {
        println("error: ${error.message}")
    } catch (cancellation: CancellationException) {
        println("error: The job was cancelled.")
        throw cancellation
    } finally {
        println("disposed!")
    }
}

fun next(value: Any?) = println("next: $value")
