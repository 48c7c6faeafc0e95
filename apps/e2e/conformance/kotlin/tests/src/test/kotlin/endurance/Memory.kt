import java.io.File
import java.lang.management.ManagementFactory
import javax.management.ObjectName

/**
 * What the process holds, in KiB. [resident] includes freed pages that glibc keeps in an arena for each thread,
 * which come to tens of MiB when engines come and go. [inUse] is what remains once it has given those back.
 */
class Memory {
    val resident = residentKibibytes()
    val inUse = run {
        val commands = ObjectName("com.sun.management:type=DiagnosticCommand")
        ManagementFactory.getPlatformMBeanServer().invoke(commands, "systemTrimNativeHeap", null, null)
        residentKibibytes()
    }

    override fun toString() = "$inUse KiB in use ($resident resident)"
}

/** Leaves out the free part of the JVM's heap, which a long run has resident from its start. */
private fun residentKibibytes(): Long {
    System.gc()
    val line = File("/proc/self/status").readLines().first { it.startsWith("VmRSS") }
    return line.filter(Char::isDigit).toLong() - Runtime.getRuntime().freeMemory() / 1024
}
