import java.io.File
import kotlin.reflect.KClass
import kotlin.test.fail

/** A second JVM, which runs the `main` of a class of these tests. Its temporary files go into [scratch]. */
class OtherProcess(program: KClass<*>, scratch: File, vararg arguments: Any, launcher: List<String> = emptyList()) :
    AutoCloseable {
    private val errors = File(scratch.apply { mkdirs() }, "errors.txt")
    private val java = listOf(
        File(System.getProperty("java.home"), "bin/java").path,
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-XX:-UsePerfData",
        "-Djava.io.tmpdir=$scratch",
        "-cp",
        System.getProperty("java.class.path"),
        program.java.name,
    )
    private val process = ProcessBuilder(launcher + java + arguments.map { "$it" }).redirectError(errors).start()
    private val output = process.inputStream.bufferedReader()

    fun nextLine(): String = output.readLine() ?: fail("The process has ended: ${errors.readText()}")

    /** Kills it, and gives the whole lines that it had printed and that have not been read. */
    fun kill(): List<String> {
        // Process's own method would also close the output.
        process.toHandle().destroyForcibly()
        process.waitFor()
        return output.readText().split('\n').dropLast(1)
    }

    override fun close() {
        process.destroyForcibly().waitFor()
    }
}
