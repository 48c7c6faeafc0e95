package koru.internal.values

import koru.internal.engine.Limit
import koru.internal.engine.Message
import koru.internal.engine.Session

/** Reads the values of a message. Used only on the engine's thread. */
internal class KoruReader(val session: Session, private val message: Message) {
    private val json = JsonSlots(message.text)
    private var columns: ColumnSlots? = null
    private var blobAt = 0
    private var items = 0
    private var problem: Mismatch? = null

    fun <T> read(codec: KoruCodec<T>): T = codec.read(this)

    /** Notes a value that Kotlin cannot hold. Reading goes on, since the rest of the message may hold handles. */
    fun refuse(reason: String) {
        if (problem == null) problem = Mismatch(reason)
    }

    /** Data classes compare by value, so keys that differ in TypeScript may not here. */
    fun refuseDuplicate() = refuse("Kotlin takes two keys as equal, and one would be lost")

    /** Reads all of a result, an item or the arguments, which [root] names. Throws if Kotlin cannot hold them. */
    inline fun <T> whole(root: String, read: () -> T): T = try {
        read().also { problem?.let { throw it.within(root).toException() } }
    } catch (_: OutOfMemoryError) {
        throw noRoom(root)
    }

    fun boolean(): Boolean = slots().boolean()

    fun int(): Int = long().let { if (it.toInt().toLong() == it) it.toInt() else malformed() }

    /** Exact, since no integer beyond 2^53 crosses as a number. */
    fun long(): Long = double().let { if (it.toLong().toDouble() == it) it.toLong() else malformed() }

    /** The index of a case. */
    fun index(limit: Int): Int = int().also { if (it !in 0..<limit) malformed() }

    /** The number of a collection's items. Some take no slot, so the length of the message is no bound. */
    fun count(): Int = index(Limit.SLOTS - items + 1).also { items += it }

    fun double(): Double = slots().double()

    fun string(): String = slots().string()

    fun bytes(): ByteArray {
        val blob = message.blob ?: ByteArray(0)
        val start = blobAt
        blobAt += index(blob.size - start + 1)
        return if (blobAt - start == blob.size) blob else blob.copyOfRange(start, blobAt)
    }

    /** The fields of an object that are `null`, of those that can be. */
    fun <T> nulls(fields: List<T>): Set<T> = when (val count = count()) {
        0 -> emptySet()
        else -> buildSet { repeat(count) { add(fields[index(fields.size)]) } }
    }

    fun malformed(): Nothing = malformedMessage()

    private fun slots(): Slots =
        columns ?: if (json.hasEnded) ColumnSlots(message.text, json.at, message.blob).also { columns = it } else json
}
