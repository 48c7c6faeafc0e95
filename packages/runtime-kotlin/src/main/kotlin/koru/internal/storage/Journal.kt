package koru.internal.storage

import koru.KoruException
import koru.internal.values.JsonSlots
import java.io.ByteArrayOutputStream
import java.io.File
import java.io.IOException
import java.io.RandomAccessFile
import java.nio.file.Files

private const val LINE_END = '\n'.code

/**
 * The changes that a large storage file does not have yet. The first line names the length of the file that they
 * extend. Each other line is a JSON array: a key and its value, a key that was removed, or nothing if all were.
 */
internal class Journal(val file: File) {
    /** The bytes that count. A line that a kill has torn may follow them. It is 0 if the journal does not apply. */
    var length = 0L
        private set

    /** Applies the changes, if they extend a file of this length. Gives false if it stopped at a damaged line. */
    fun replay(extended: Long?, items: MutableMap<String, String>): Boolean {
        length = 0
        if (extended == null || !file.exists()) return true
        forEachWholeLine { line ->
            val text = line.decodeToString()
            if (length > 0) {
                (changeIn(text) ?: return false).applyTo(items)
            } else if (text != header(extended)) {
                return isSoundHeader(text)
            }
            length += line.size + 1
        }
        return true
    }

    fun append(change: Change, extended: Long) {
        val line = listOfNotNull(change.key, change.value).joinToString(",", "[", "]\n", transform = ::quoted)
        val bytes = (if (length == 0L) "${header(extended)}\n$line" else line).toByteArray()
        try {
            RandomAccessFile(file, "rw").use {
                if (it.length() != length) it.setLength(length)
                it.seek(length)
                it.write(bytes)
                it.fd.sync()
            }
        } catch (error: IOException) {
            val failure = error.asQuotaError(file) ?: error
            runCatching { if (length == 0L) delete() else RandomAccessFile(file, "rw").use { it.setLength(length) } }
            throw failure
        }
        length += bytes.size
    }

    fun delete() {
        length = 0
        Files.deleteIfExists(file.toPath())
    }

    private fun header(extended: Long) = """["koru-storage-journal",1,$extended]"""

    private fun isSoundHeader(line: String): Boolean {
        val version = Regex("""\["koru-storage-journal",(\d+),.*]""").matchEntire(line)?.groupValues?.get(1)
        if (version == null || version == "1") return version != null
        throw KoruException("$file has version $version of its format, and this library reads 1.", "NotSupportedError")
    }

    private fun changeIn(line: String): Change? {
        if (line == "[]") return Change(null, null)
        if (!line.startsWith('[') || !line.endsWith(']')) return null
        val slots = JsonSlots(line)
        return try {
            val change = Change(slots.string(), if (slots.at < line.length) slots.string() else null)
            change.takeIf { slots.at == line.length }
        } catch (_: KoruException) {
            null
        }
    }

    /** Half of a surrogate pair has no UTF-8, and so is escaped like a control character. */
    private fun quoted(text: String) = buildString(text.length + 2) {
        append('"')
        for (unit in text) {
            when {
                unit == '"' || unit == '\\' -> append('\\').append(unit)
                unit < ' ' || unit.isSurrogate() -> append("\\u").append(unit.code.toString(16).padStart(4, '0'))
                else -> append(unit)
            }
        }
        append('"')
    }

    private inline fun forEachWholeLine(take: (ByteArray) -> Unit) = file.inputStream().use { input ->
        val (piece, line) = ByteArray(DEFAULT_BUFFER_SIZE) to ByteArrayOutputStream()
        while (true) {
            val size = input.read(piece).takeIf { it >= 0 } ?: break
            var start = 0
            for (at in 0..<size) {
                if (piece[at].toInt() != LINE_END) continue
                line.write(piece, start, at - start)
                take(line.toByteArray())
                line.reset()
                start = at + 1
            }
            line.write(piece, start, size - start)
        }
    }
}
