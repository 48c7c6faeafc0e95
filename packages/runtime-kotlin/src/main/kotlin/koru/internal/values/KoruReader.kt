package koru.internal

import koru.KoruException

private const val MOST_EXACT_DIGITS = 15
private val POWERS_OF_TEN = generateSequence(1.0) { it * 10 }.take(MOST_EXACT_DIGITS + 1).toList().toDoubleArray()

/** Reads the slots of a message straight from its text. Used only on the engine's thread. */
internal class KoruReader(val session: Session, private val message: Message) {
    private val text = message.text

    /** The start of the next slot. */
    private var at = 1
    private var blobAt = 0
    private var items = 0
    private var problem: Mismatch? = null

    fun <T> read(codec: KoruCodec<T>): T = codec.read(this)

    /** Notes a value that Kotlin cannot hold. Reading goes on, since the rest of the message may hold handles. */
    fun refuse(reason: String) {
        if (problem == null) problem = Mismatch(reason)
    }

    /** Throws if a value was refused. */
    fun finish(root: String) {
        problem?.let { throw it.within(root).toException() }
    }

    fun boolean(): Boolean {
        val value = text.startsWith("true", at)
        if (!value && !text.startsWith("false", at)) malformed()
        endSlot(at + if (value) "true".length else "false".length)
        return value
    }

    fun int(): Int = long().let { if (it.toInt().toLong() == it) it.toInt() else malformed() }

    /** Exact, since no integer beyond 2^53 crosses as a number. */
    fun long(): Long = double().let { if (it.toLong().toDouble() == it) it.toLong() else malformed() }

    /** The index of a case. */
    fun index(limit: Int): Int = int().also { if (it !in 0..<limit) malformed() }

    /** The number of a collection's items. Some take no slot, so the length of the message is no bound. */
    fun count(): Int = index(Limit.SLOTS - items + 1).also { items += it }

    fun double(): Double {
        if (charAt(at) == '"') return string().toDoubleOrNull() ?: malformed()
        val start = at
        val first = if (text[start] == '-') start + 1 else start
        var end = first
        var digits = 0L
        var point = -1
        var isPlain = true
        while (true) {
            when (val character = charAt(end)) {
                in '0'..'9' -> digits = digits * 10 + (character - '0')
                '.' -> if (point < 0) point = end else isPlain = false
                ',', ']' -> break
                else -> isPlain = false
            }
            end++
        }
        at = end + 1
        if (!isPlain || end - first !in 1..MOST_EXACT_DIGITS) {
            return text.substring(start, end).toDoubleOrNull() ?: malformed()
        }
        // Both operands are exact, so the quotient is the nearest double.
        val magnitude = if (point < 0) digits.toDouble() else digits / POWERS_OF_TEN[end - point - 1]
        return if (first > start) -magnitude else magnitude
    }

    fun string(): String {
        if (charAt(at) != '"') malformed()
        var start = at + 1
        var end = start
        var unescaped: StringBuilder? = null
        while (charAt(end) != '"') {
            if (text[end] == '\\') {
                unescaped = (unescaped ?: StringBuilder()).append(text, start, end).append(escapeAt(end + 1))
                end += if (text[end + 1] == 'u') 6 else 2
                start = end
            } else {
                end++
            }
        }
        endSlot(end + 1)
        return unescaped?.append(text, start, end)?.toString() ?: text.substring(start, end)
    }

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

    /** The bridge and the bindings disagree, which the checksum should have ruled out. */
    fun malformed(): Nothing =
        throw KoruException("The bridge sent a message that does not match the bindings.", "BridgeError")

    private fun charAt(index: Int): Char = if (index < text.length) text[index] else malformed()

    private fun endSlot(end: Int) {
        if (charAt(end) != ',' && text[end] != ']') malformed()
        at = end + 1
    }

    private fun escapeAt(index: Int): Char = when (val letter = charAt(index)) {
        'u' -> (1..4).fold(0) { code, at ->
            code * 16 + (charAt(index + at).digitToIntOrNull(16) ?: malformed())
        }.toChar()

        'n' -> '\n'

        'r' -> '\r'

        't' -> '\t'

        'b' -> '\b'

        'f' -> '\u000c'

        else -> letter
    }
}
