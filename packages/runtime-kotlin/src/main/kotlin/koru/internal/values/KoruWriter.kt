package koru.internal.values

import koru.internal.engine.Handle
import koru.internal.engine.Limit
import koru.internal.engine.Message
import koru.internal.engine.Session
import java.nio.ByteBuffer

/** Writes one message, on whichever thread has its values. */
internal class KoruWriter private constructor(val session: Session) {
    private val slots = SlotBuffer()
    private var textLength = 0L
    private var blobs: MutableList<ByteArray>? = null
    private var blobBytes = 0L
    private var depth = 0

    /** Keeps what the message names from being released before it is sent. */
    private var scriptHandles: MutableList<Handle>? = null
    private var hostHandles: MutableList<Int>? = null

    /** Not before all has been written. */
    val message: Message by lazy(LazyThreadSafetyMode.PUBLICATION) { Message(slots, blobs?.let(::joined)) }

    fun <T> write(codec: KoruCodec<T>, value: T) = codec.write(this, value)

    /** Writes a field or an argument, whose name is a step in the path of an error. */
    fun <T> field(name: String, codec: KoruCodec<T>, value: T) = nested({ name }) { codec.write(this, value) }

    inline fun nested(step: () -> String, write: () -> Unit) {
        try {
            enter()
            write()
            leave()
        } catch (mismatch: Mismatch) {
            throw mismatch.within(step())
        }
    }

    fun enter() {
        // The outermost step is the argument itself, which nests nothing.
        if (++depth > Limit.DEPTH + 1) throw Mismatch("nested more than ${Limit.DEPTH} levels deep")
    }

    fun leave() {
        depth--
    }

    fun boolean(value: Boolean) = slot().add(value)

    fun int(value: Int) = slot().add(value)

    /** A safe integer. */
    fun long(value: Long) = if (value.toInt().toLong() == value) int(value.toInt()) else slot().add(value.toDouble())

    fun double(value: Double) {
        when {
            !value.isFinite() -> string(value.toString())
            value.equals(-0.0) -> string("-0")
            value.toInt().toDouble() == value -> int(value.toInt())
            else -> slot().add(value)
        }
    }

    fun string(value: String) {
        checkSize(value.length.toLong())
        if (hasLoneSurrogate(value)) throw Mismatch("expected Unicode text, got a string with a lone surrogate")
        textLength += value.length
        slot().add(value)
    }

    /** For messages, where a replacement character is better than a failure. */
    fun lossyString(value: String) =
        string(if (hasLoneSurrogate(value)) value.encodeToByteArray().decodeToString() else value)

    fun bytes(value: ByteArray) {
        checkSize(value.size.toLong())
        int(value.size)
        if (value.isEmpty()) return
        blobBytes += value.size
        // The message may be sent after the caller has gone on to reuse the array.
        (blobs ?: mutableListOf<ByteArray>().also { blobs = it }) += value.copyOf()
    }

    /** The fields of an object that are `null`. */
    fun nulls(fields: Set<Enum<*>>) {
        int(fields.size)
        for (field in fields) int(field.ordinal)
    }

    /** The same for an error, which lists them by name. A name that is not among [all] is ignored. */
    fun nulls(fields: Set<String>, all: List<String>) {
        val indexes = all.indices.filter { all[it] in fields }
        int(indexes.size)
        indexes.forEach(::int)
    }

    fun scriptHandle(handle: Handle) {
        if (handle.isReleased && !session.actions.precedesReleaseOf(handle)) throw wrapperClosed()
        (scriptHandles ?: mutableListOf<Handle>().also { scriptHandles = it }) += handle
        int(handle.id)
    }

    /** Writes a handle whose count has been raised for this message. */
    fun hostHandle(id: Int) {
        (hostHandles ?: mutableListOf<Int>().also { hostHandles = it }) += id
        int(id)
    }

    /** Takes back the counts of a message that will not be sent. */
    fun discard() {
        hostHandles?.forEach { session.hostHandles.release(it, 1) }
        hostHandles = null
    }

    private fun joined(parts: List<ByteArray>): ByteArray =
        parts.singleOrNull() ?: ByteBuffer.allocate(blobBytes.toInt()).apply { parts.forEach(::put) }.array()

    private fun slot(): SlotBuffer {
        if (slots.count < Limit.SLOTS) return slots
        throw Mismatch("more than ${Limit.SLOTS} values in one call; send them as a stream")
    }

    fun checkSize(added: Long) {
        if (textLength + blobBytes + added <= Limit.BYTES) return
        throw Mismatch("more than ${Limit.BYTES shr 20} MiB in one call; send it as a stream")
    }

    companion object {
        /** Writes a whole message, or throws and leaves no handle behind. */
        fun of(session: Session, kind: Int, write: KoruWriter.() -> Unit): KoruWriter {
            val writer = KoruWriter(session)
            try {
                writer.int(kind)
                writer.write()
                return writer
            } catch (error: Throwable) {
                writer.discard()
                throw if (error is Mismatch) error.toException() else error
            }
        }
    }
}

internal fun hasLoneSurrogate(text: String): Boolean {
    var expectsLow = false
    for (unit in text) {
        if (unit.isLowSurrogate() != expectsLow) return true
        expectsLow = unit.isHighSurrogate()
    }
    return expectsLow
}
