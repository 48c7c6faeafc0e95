package koru.internal

private const val MOST_EXACT_DIGITS = 15
private val POWERS_OF_TEN = generateSequence(1.0) { it * 10 }.take(MOST_EXACT_DIGITS + 1).toList().toDoubleArray()

/** Reads the slots of a message straight from its text. Used only on the engine's thread. */
internal class KoruReader(val session: Session, private val message: Message) {
    private val text = message.text

    /** The start of the next slot. */
    private var at = 1
    private var nextBlob = 0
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

    fun boolean(): Boolean = (text[at] == 't').also { at += if (it) "true,".length else "false,".length }

    fun int(): Int = long().toInt()

    /** Exact, since no integer beyond 2^53 crosses as a number. */
    fun long(): Long = double().toLong()

    fun double(): Double {
        if (text[at] == '"') return string().toDouble()
        val start = at
        val first = if (text[start] == '-') start + 1 else start
        var end = first
        var digits = 0L
        var point = -1
        var hasExponent = false
        while (true) {
            when (val character = text[end]) {
                in '0'..'9' -> digits = digits * 10 + (character - '0')
                '.' -> point = end
                ',', ']' -> break
                else -> hasExponent = true
            }
            end++
        }
        at = end + 1
        if (hasExponent || end - first > MOST_EXACT_DIGITS) return text.substring(start, end).toDouble()
        // Both operands are exact, so the quotient is the nearest double.
        val magnitude = if (point < 0) digits.toDouble() else digits / POWERS_OF_TEN[end - point - 1]
        return if (first > start) -magnitude else magnitude
    }

    fun string(): String {
        check(text[at] == '"') { "The bridge sent a message that does not match the bindings." }
        var start = at + 1
        var end = start
        var unescaped: StringBuilder? = null
        while (text[end] != '"') {
            if (text[end] == '\\') {
                unescaped = (unescaped ?: StringBuilder()).append(text, start, end).append(escapeAt(end + 1))
                end += if (text[end + 1] == 'u') 6 else 2
                start = end
            } else {
                end++
            }
        }
        at = end + 2
        return unescaped?.append(text, start, end)?.toString() ?: text.substring(start, end)
    }

    fun bytes(): ByteArray = message.blobs[nextBlob++]

    /** The fields of an object that are `null`, of those that can be. */
    fun <T> nulls(fields: List<T>): Set<T> = when (val count = int()) {
        0 -> emptySet()
        else -> buildSet { repeat(count) { add(fields[int()]) } }
    }

    /** The bridge and the bindings disagree, which the checksum should have ruled out. */
    fun unknownCase(): Nothing = error("The bridge sent a case that the bindings lack.")

    private fun escapeAt(index: Int): Char = when (val letter = text[index]) {
        'u' -> text.substring(index + 1, index + 5).toInt(16).toChar()
        'n' -> '\n'
        'r' -> '\r'
        't' -> '\t'
        'b' -> '\b'
        'f' -> '\u000c'
        else -> letter
    }
}
