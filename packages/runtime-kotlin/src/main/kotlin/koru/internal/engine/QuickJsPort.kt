package koru.internal.engine

import java.nio.ByteBuffer
import java.util.Base64

/** Four hex digits follow this, in a text with columns that the port has refused once. */
private const val ESCAPE = '\uffff'

/** The answer to a text that did not arrive whole, and to bytes for which the heap has no room. */
private const val REFUSED = false
private const val PIECE_BYTES = 3 shl 18

/** Up to this many characters in a turn go as plain strings, which is the fast way. */
private const val MOST_HELD = 4 shl 20
private const val STRING_OVERHEAD = 48

/**
 * The one function through which the script reaches Kotlin.
 *
 * quickjs-kt holds on to the arguments and the result of each call until the whole turn has ended. So the port empties
 * the array of the former, and once a turn has had much text, it puts the latter in a box that it uses again.
 */
internal class QuickJsPort(private val onFailedAllocation: () -> Unit) {
    @Volatile
    var isShut = false

    /** Set only while a script runs, since native code holds this object for good. */
    private var host: ScriptHost? = null
    private var next: Message? = null
    private var failure: Message? = null
    private var incoming: ByteBuffer? = null
    private var outgoing: ByteBuffer? = null
    private var held = 0L
    private val box = arrayOfNulls<String>(1)

    /** Gives the `THROW` reply for what cut the script short, if anything did. */
    fun during(host: ScriptHost, message: Message?, run: () -> Unit): Message? {
        this.host = host
        next = message
        held = 0
        try {
            run()
            return failure
        } finally {
            this.host = null
            next = null
            failure = null
            incoming = null
            outgoing = null
            box[0] = null
        }
    }

    fun answer(arguments: Array<Any?>): Any? {
        val header = (arguments[0] as Number).toLong()
        val part = arguments.getOrNull(1)
        val isEscaped = arguments.getOrNull(2) == true
        arguments.fill(null)
        val operation = (header % PortOperation.COUNT).toInt()
        if (operation == PortOperation.OUT_OF_MEMORY) return null.also { onFailedAllocation() }
        val host = host?.takeUnless { isShut } ?: return null
        val length = header / PortOperation.COUNT
        return when (operation) {
            PortOperation.NEXT -> packet(next.also { next = null })

            PortOperation.PUT_BYTES -> takeBytes(length, part)

            PortOperation.GET_BYTES -> giveBytes()

            else -> {
                // The engine had no room for its copy of the text.
                if (part == null) onFailedAllocation()
                if (part !is String || part.length.toLong() != length) return REFUSED
                receive(host, operation, if (isEscaped) unescape(part) else part)
            }
        }
    }

    private fun receive(host: ScriptHost, operation: Int, text: String): Any? {
        val message = Message(text, incoming?.array())
        incoming = null
        if (operation == PortOperation.MESSAGE) return packet(host.onMessage(message))
        if (operation == PortOperation.REPLY) return packet(host.onReply(message))
        if (operation == PortOperation.LAST_REPLY) return packet(host.onReply(message) ?: host.nextCall())
        failure = message
        return null
    }

    private fun unescape(text: String) = buildString(text.length) {
        var start = 0
        while (true) {
            val at = text.indexOf(ESCAPE, start).takeIf { it >= 0 } ?: break
            append(text, start, at).append(text.substring(at + 1, at + 5).toInt(16).toChar())
            start = at + 5
        }
        append(text, start, text.length)
    }

    /** @param total The length of the whole blob with its first piece, and 0 with the others. */
    private fun takeBytes(total: Long, piece: Any?): Any? {
        if (piece !is ByteArray) return REFUSED
        try {
            if (total == piece.size.toLong()) {
                incoming = ByteBuffer.wrap(piece)
            } else {
                if (total > 0) incoming = ByteBuffer.allocate(total.toInt())
                incoming?.put(piece)
            }
            return null
        } catch (_: OutOfMemoryError) {
            incoming = null
            return REFUSED
        }
    }

    private fun giveBytes(): Any? {
        val bytes = outgoing ?: return null
        val piece = ByteArray(minOf(bytes.remaining(), PIECE_BYTES)).also(bytes::get)
        if (!bytes.hasRemaining()) outgoing = null
        return text(Base64.getEncoder().encodeToString(piece))
    }

    private fun packet(message: Message?): Any? {
        val blob = (message ?: return null).blob ?: return text(message.text)
        outgoing = ByteBuffer.wrap(blob)
        return text("${blob.size}${message.text}")
    }

    private fun text(text: String): Any {
        val isBoxed = held > MOST_HELD
        held += text.length + STRING_OVERHEAD
        return if (isBoxed) box.also { it[0] = text } else text
    }
}
