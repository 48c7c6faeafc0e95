package koru.internal.sqlite

import androidx.sqlite.SQLITE_DATA_BLOB
import androidx.sqlite.SQLITE_DATA_FLOAT
import androidx.sqlite.SQLITE_DATA_INTEGER
import androidx.sqlite.SQLITE_DATA_TEXT
import androidx.sqlite.SQLiteStatement

private const val BYTE_ORDER_MARK = '\ufeff'
private const val SWAPPED_MARK = '\ufffe'

/** Rows of [width] columns, one after another in [values]. */
internal class Rows(val width: Int, val values: List<Any?>, val hasEnded: Boolean)

/** A prepared statement. A value is null, a `Long`, a `Double`, a `String` or a `ByteArray`. */
internal class Statement(val database: Database, private val prepared: SQLiteStatement) {
    private var isUnderWay = false
    private var boundCount = 0

    private val isUtf8 by lazy(LazyThreadSafetyMode.NONE) {
        database.execute("SELECT length(CAST('a' AS BLOB))").single() == 1L
    }

    val names: List<String> get() = inSqlite(prepared::getColumnNames)

    /** Starts again, with these values for the first parameters and null for the others. */
    fun start(values: List<Any?>) = inSqlite {
        reset()
        if (values.size < boundCount) prepared.clearBindings()
        boundCount = values.size
        for (index in values.indices) bind(index + 1, values[index])
    }

    /** Steps to the end, and ignores the rows. */
    fun finish() = stepping {
        while (prepared.step()) continue
        reset()
    }

    /** @param most 0 for all. */
    fun take(most: Int): Rows = stepping {
        val values = ArrayList<Any?>()
        var count = 0
        var width = 0
        while ((most == 0 || count < most) && prepared.step()) {
            // A step may prepare the statement again, for a table that has changed.
            if (count++ == 0) width = prepared.getColumnCount()
            for (column in 0..<width) values.add(valueAt(column))
        }
        val hasEnded = most == 0 || count < most
        if (hasEnded) reset()
        Rows(width, values, hasEnded)
    }

    /** This commits a write that was left at a row of its `RETURNING`, and so may fail. */
    fun reset() {
        if (!isUnderWay) return
        isUnderWay = false
        inSqlite(prepared::reset)
    }

    /** Only for [Database]. */
    fun free() {
        runCatching(prepared::close)
    }

    private inline fun <T> stepping(work: () -> T): T = try {
        isUnderWay = true
        inSqlite(work)
    } catch (error: Throwable) {
        // SQLite gives the failure of the step again.
        runCatching(::reset)
        throw error
    }

    private fun bind(index: Int, value: Any?) = when (value) {
        is String -> prepared.bindText(index, marked(value))
        is Long -> prepared.bindLong(index, value)
        is Double -> prepared.bindDouble(index, value)
        is ByteArray -> prepared.bindBlob(index, value)
        else -> prepared.bindNull(index)
    }

    /** The driver binds UTF-16, from whose start SQLite takes one byte order mark away. */
    private fun marked(text: String) =
        if (text.startsWith(BYTE_ORDER_MARK) || text.startsWith(SWAPPED_MARK)) BYTE_ORDER_MARK + text else text

    private fun valueAt(column: Int): Any? = when (prepared.getColumnType(column)) {
        SQLITE_DATA_INTEGER -> prepared.getLong(column)

        SQLITE_DATA_FLOAT -> prepared.getDouble(column)

        // SQLite's own conversion to UTF-16 replaces U+FFFE and U+FFFF.
        SQLITE_DATA_TEXT -> if (isUtf8) prepared.getBlob(column).decodeToString() else prepared.getText(column)

        SQLITE_DATA_BLOB -> prepared.getBlob(column)

        else -> null
    }
}
