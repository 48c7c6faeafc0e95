package koru.internal.values

import koru.KoruJson

private const val MOST_DEPTH = 64
private const val ESCAPES = "\"\\/bfnrt"
private const val ESCAPED = "\"\\/\b\u000C\n\r\t"

/**
 * Reads JSON. The JVM has no parser, and a library for it would be one more for every app to carry.
 *
 * @throws IllegalArgumentException If the text is no JSON.
 */
internal fun parseJson(text: String): KoruJson = JsonText(text).whole()

private class JsonText(private val text: String) {
    private var position = 0

    fun whole(): KoruJson = value(0).also { if (peek() != null) fail() }

    private fun value(depth: Int): KoruJson {
        require(depth < MOST_DEPTH) { "The JSON is nested more than $MOST_DEPTH deep." }
        return when {
            skip("{") -> KoruJson.Object(listUntil("}") { member(depth + 1) }.toMap())
            skip("[") -> KoruJson.Array(listUntil("]") { value(depth + 1) })
            skip("true") -> KoruJson.Bool(true)
            skip("false") -> KoruJson.Bool(false)
            skip("null") -> KoruJson.Null
            peek() == '"' -> KoruJson.Text(string())
            else -> KoruJson.Number(number())
        }
    }

    private fun member(depth: Int): Pair<String, KoruJson> {
        val name = string()
        if (!skip(":")) fail()
        return name to value(depth)
    }

    private inline fun <T> listUntil(end: String, item: () -> T): List<T> {
        val items = ArrayList<T>()
        while (!skip(end)) {
            if (items.isNotEmpty() && !skip(",")) fail()
            items += item()
        }
        return items
    }

    private fun string(): String {
        if (!skip("\"")) fail()
        val result = StringBuilder()
        while (true) {
            when (val character = next()) {
                '"' -> return result.toString()
                '\\' -> result.append(escaped())
                else -> result.append(if (character < ' ') fail() else character)
            }
        }
    }

    private fun escaped(): Char {
        val letter = next()
        if (letter != 'u') return ESCAPED.getOrNull(ESCAPES.indexOf(letter)) ?: fail()
        var unit = 0
        repeat(4) { unit = unit * 16 + (next().digitToIntOrNull(16) ?: fail()) }
        return unit.toChar()
    }

    private fun number(): Double {
        val start = position
        while (position < text.length && text[position] in "+-.0123456789eE") position++
        return try {
            text.substring(start, position).toDouble()
        } catch (_: NumberFormatException) {
            fail()
        }
    }

    private fun next(): Char = if (position < text.length) text[position++] else fail()

    /** The next character that is not white space. */
    private fun peek(): Char? {
        while (position < text.length && text[position] in " \t\r\n") position++
        return if (position < text.length) text[position] else null
    }

    private fun skip(token: String): Boolean =
        (peek() != null && text.startsWith(token, position)).also { if (it) position += token.length }

    private fun fail(): Nothing = throw IllegalArgumentException("The text is no JSON, near character $position.")
}
