package koru.internal.storage

import koru.KoruException
import java.io.File
import java.io.RandomAccessFile
import java.util.Properties

private const val START = "# Koru storage 1\n"
private const val END = "# End\n"
private const val DATABASE_START = "SQLite format 3\u0000"

/** The file of a `KoruFileStorage`. It holds the items in the format of [Properties], between two marks. */
internal class PropertiesFile(private val file: File) {
    val hasStartMark: Boolean get() = hasAt(0, START)

    /** Null if the file is damaged. */
    fun read(): HashMap<String, String>? {
        if (file.length() == 0L) return HashMap()
        if (hasAt(0, DATABASE_START)) {
            val advice = "If a KoruSQLiteStorage has taken it over, use that. It is left as it is."
            throw KoruException("$file is a database, and no file of KoruFileStorage. $advice", "NotSupportedError")
        }
        if (!hasStartMark || !hasAt(file.length() - END.length, END)) return null
        val properties = try {
            file.inputStream().use { Properties().apply { load(it) } }
        } catch (_: IllegalArgumentException) {
            return null
        }
        return properties.entries.associateTo(HashMap()) { (key, value) -> "$key" to "$value" }
    }

    fun write(items: Map<String, String>) = file.replaceContent {
        it.write(START.toByteArray())
        Properties().apply { putAll(items) }.store(it, null)
        it.write(END.toByteArray())
    }

    private fun hasAt(offset: Long, mark: String) = RandomAccessFile(file, "r").use {
        val bytes = ByteArray(mark.length)
        it.seek(offset)
        it.read(bytes) == bytes.size && bytes.contentEquals(mark.toByteArray())
    }
}
