package koru.internal.sqlite

import koru.KoruException

private const val NAME = "SQLiteError"
private val DRIVER_MESSAGE = Regex("""Error code: (\d+)(?:, message: (.*))?""", RegexOption.DOT_MATCHES_ALL)

/** SQLite's result codes. An extended one has its primary one in its lowest byte. */
internal object ResultCode {
    const val ERROR = 1
    const val CORRUPT = 11
    const val FULL = 13
    const val CANNOT_OPEN = 14
    const val MISUSE = 21
    const val NOT_A_DATABASE = 26
    const val WRITE_FAILED = 778
    const val SHARED_MEMORY_FAILED = 4874
}

/** SQLite's extended result code, if this is one of its failures. */
internal val KoruException.resultCode: Int? get() = code?.takeIf { name == NAME }?.toIntOrNull()

internal fun sqliteError(code: Int, message: String) = KoruException(message, NAME, "$code")

/** The driver's exception has another class on Android than on the JVM, and has its code only in its message. */
internal inline fun <T> inSqlite(work: () -> T): T = try {
    work()
} catch (error: RuntimeException) {
    throw translated(error)
}

internal fun translated(error: RuntimeException): RuntimeException {
    if (error is KoruException) return error
    val (code, message) = DRIVER_MESSAGE.matchEntire(error.message.orEmpty())?.destructured ?: return error
    // The driver gives no message when it cannot open a file.
    val fallback = if (code.toInt() and 0xff == ResultCode.CANNOT_OPEN) "unable to open database file" else "SQL error"
    return sqliteError(code.toInt(), message.ifEmpty { fallback })
}
