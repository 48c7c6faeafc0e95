package koru.internal.sqlite

import koru.internal.engine.Limit
import koru.internal.engine.SqlTag
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter

// How the values of SQLite cross. docs/bridge.md defines it.

internal fun KoruReader.sqlValues(): List<Any?> = List(count()) {
    when (int()) {
        SqlTag.NULL -> null
        SqlTag.INTEGER -> long()
        SqlTag.LARGE_INTEGER -> string().toLongOrNull() ?: malformed()
        SqlTag.REAL -> double()
        SqlTag.TEXT -> string()
        SqlTag.BLOB -> bytes()
        else -> malformed()
    }
}

internal fun KoruWriter.sqlValue(value: Any?) = when (value) {
    is String -> tagged(SqlTag.TEXT).lossyString(value)
    is Long if value in -Limit.SAFE_INTEGER..Limit.SAFE_INTEGER -> tagged(SqlTag.INTEGER).long(value)
    is Long -> tagged(SqlTag.LARGE_INTEGER).string(value.toString())
    is Double -> tagged(SqlTag.REAL).double(value)
    is ByteArray -> tagged(SqlTag.BLOB).bytes(value)
    else -> int(SqlTag.NULL)
}

internal fun KoruWriter.sqlRows(rows: Rows) {
    int(rows.width)
    int(if (rows.width == 0) 0 else rows.values.size / rows.width)
    for (value in rows.values) sqlValue(value)
    boolean(rows.hasEnded)
}

private fun KoruWriter.tagged(tag: Int) = apply { int(tag) }
