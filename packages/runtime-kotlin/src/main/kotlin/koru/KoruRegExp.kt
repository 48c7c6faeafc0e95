package koru

/**
 * A regular expression in JavaScript's dialect, which is not quite that of Kotlin's own.
 *
 * @property source The pattern, without slashes around it.
 */
public data class KoruRegExp(val source: String, val flags: String = "")
