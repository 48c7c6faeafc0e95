package koru.internal.engine

import com.dokar.quickjs.ExperimentalQuickJsApi
import com.dokar.quickjs.QuickJs

private const val MARKER = 0x7a5c3e11
private const val SEARCHED_BYTES = 2048L

/** Reads native memory. The class is in no SDK of Android's, so it is reached by reflection. */
private class NativeMemory {
    private val type = Class.forName("sun.misc.Unsafe")
    private val unsafe = type.getDeclaredField("theUnsafe").apply { isAccessible = true }.get(null)
    private val getInt = type.getMethod("getInt", Long::class.java)
    private val getLong = type.getMethod("getLong", Long::class.java)

    val wordBytes = type.getMethod("addressSize").invoke(unsafe) as Int

    fun intAt(address: Long) = getInt.invoke(unsafe, address) as Int

    fun wordAt(address: Long): Long =
        if (wordBytes == Long.SIZE_BYTES) getLong.invoke(unsafe, address) as Long else intAt(address).toUInt().toLong()
}

/**
 * Reads how many bytes QuickJS has allocated, from any thread, and so while a script runs. quickjs-kt can only tell
 * between two turns, and walks the whole heap for that. It must not be read once the engine is closed.
 */
internal class HeapGauge private constructor(private val memory: NativeMemory, private val address: Long) {
    val bytes: Long get() = memory.wordAt(address)

    companion object {
        /**
         * QuickJS keeps the count just before its limit, so this sets a limit that it can look for.
         * Null if the system allows no such reading, or if what is there is not the count.
         */
        @OptIn(ExperimentalQuickJsApi::class)
        fun of(quickJs: QuickJs): HeapGauge? = runCatching {
            val memory = NativeMemory()
            val runtime = quickJs.withNativeContext { it.runtimeAddress }
            quickJs.memoryLimit = MARKER.toLong()
            val limit = (runtime..<runtime + SEARCHED_BYTES step 4).first { memory.intAt(it) == MARKER }
            HeapGauge(memory, limit - memory.wordBytes).takeIf { it.bytes == quickJs.memoryUsage.mallocSize }
        }.getOrNull()
    }
}
