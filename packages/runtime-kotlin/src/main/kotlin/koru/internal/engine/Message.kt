package koru.internal.engine

import koru.internal.values.SlotBuffer

private const val SMALL_BYTES = 256

/** A message of the bridge protocol in its packed form: its slots, and all its bytes. */
internal class Message private constructor(private val json: String?, val slots: SlotBuffer?, val blob: ByteArray?) {
    constructor(text: String, blob: ByteArray? = null) : this(text, null, blob)

    constructor(slots: SlotBuffer, blob: ByteArray?) : this(null, slots, blob)

    val text: String get() = json ?: checkNotNull(slots).asJson()

    /** Whether the port would be slow to hand it over. */
    val isLarge: Boolean get() = blob != null || (slots?.size ?: 0) > SMALL_BYTES

    companion object {
        fun of(vararg slots: Number) = Message(slots.joinToString(",", "[", "]"))

        /** The `THROW` reply for an engine's own failure, such as a syntax error. */
        fun ofFailure(text: String): Message {
            val slots = SlotBuffer().apply {
                listOf(Kind.THROW, 0).forEach(::add)
                listOf("Error", text, "").forEach(::add)
                listOf(false, false).forEach(::add)
                add(-1)
            }
            return Message(slots, null)
        }
    }
}
