package koru.internal.engine

import koru.internal.values.DOUBLE_TAG
import koru.internal.values.SlotBuffer
import java.nio.ByteBuffer
import java.nio.ByteOrder

/** The first byte of the bytecode whose form [SlotBuffer] knows. */
private const val BYTECODE_VERSION: Byte = 5
private const val PLACEHOLDER = 1.5

/** A larger blob goes through the port in pieces, so that the heap need not hold one more copy. */
private const val LARGEST_BLOB = 16 shl 20

/**
 * Hands QuickJS a large message as a constant in bytecode. quickjs-kt never frees a byte array that it is given, so the
 * only other way in is JSON and base64. Against those, this halves the processor time of sending 1,000 records, and
 * takes a twelfth of it for 1 MB of bytes.
 *
 * The format of bytecode is private to QuickJS. So this first checks that the engine reads a sample correctly, and
 * gives no code if it does not. The message then goes as text.
 */
internal class ConstantTurns(private val compile: (String) -> ByteArray, private val run: (ByteArray) -> Any?) {
    private val turn by lazy(LazyThreadSafetyMode.NONE) {
        if (isUnderstood()) headOf("koruTurn($PLACEHOLDER)") else null
    }

    fun codeFor(message: Message): ByteArray? {
        if (!message.isLarge || (message.blob?.size ?: 0) > LARGEST_BLOB) return null
        return message.slots?.asConstant(turn ?: return null, message.blob)
    }

    /** The bytecode up to its one constant, which ends it. */
    private fun headOf(source: String): ByteArray? {
        val code = compile(source)
        val tail = ByteBuffer.allocate(9).order(ByteOrder.LITTLE_ENDIAN).put(DOUBLE_TAG).putDouble(PLACEHOLDER).array()
        val isKnown = code[0] == BYTECODE_VERSION && code.takeLast(tail.size) == tail.toList()
        return if (isKnown) code.copyOf(code.size - tail.size) else null
    }

    private fun isUnderstood(): Boolean {
        val slots = SlotBuffer().apply {
            add(true)
            add(false)
            add(-300)
            add(0.25)
            add("\u00e9")
            add("\u20ac")
        }
        val test = """{
            const constant = $PLACEHOLDER, s = constant[0], blob = constant[1];
            s.length === 6 && s[0] === true && s[1] === false && s[2] === -300 && s[3] * 4 === 1 &&
                s[4] + s[5] === '\u00e9\u20ac' && blob.byteLength === 2 && !blob.resizable;
        }"""
        return runCatching { headOf(test)?.let { run(slots.asConstant(it, ByteArray(2))) } }.getOrNull() == true
    }
}
