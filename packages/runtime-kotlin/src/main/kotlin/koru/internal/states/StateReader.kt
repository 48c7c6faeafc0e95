package koru.internal.states

import koru.internal.values.KoruCodec
import koru.internal.values.KoruReader

/** Reads the values of one state, each on the basis of the last good one. Used only on the engine's thread. */
internal class StateReader<T>(private val codec: KoruCodec<T>) {
    private class Last<T>(val value: T)

    private var last: Last<T>? = null

    /** Takes a value that another reader has read as the last good one. */
    fun continueFrom(value: T) {
        last = Last(value)
    }

    /** Reads a whole value. Throws if Kotlin cannot hold it. */
    fun readValue(reader: KoruReader): T = reader.whole("result") {
        val value = reader.read(codec)
        last.let { if (it == null) value else Keeping().next(codec, it.value, value) }
    }.also { last = Last(it) }

    /** Reads a patch. If this throws, the bridge must send the whole value, whose error has the path. */
    fun readPatch(reader: KoruReader): T = reader.whole("result") {
        val old = (last ?: reader.malformed()).value
        Patching(reader).next(codec, old, old)
    }.also { last = Last(it) }
}
