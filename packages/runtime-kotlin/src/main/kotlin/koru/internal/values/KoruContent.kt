package koru.internal

/** For data types that Kotlin's own data classes do not serve: those with byte arrays, or with too many fields. */
internal object KoruContent {
    /** A value that equals another if their fields do, with byte arrays at any depth compared by content. */
    fun of(vararg fields: Any?): Any = fields.map(::comparable)

    /** A field of a builder, which must have been set. */
    fun <T : Any> required(value: T?, name: String): T = requireNotNull(value) { "$name has not been set." }

    /** A field of a builder whose type is a type parameter, and so may or may not admit null. */
    @Suppress("UNCHECKED_CAST")
    fun <T> unchecked(value: T?): T = value as T

    private fun comparable(value: Any?): Any? = when (value) {
        is ByteArray -> Bytes(value)
        is List<*> -> value.map(::comparable)
        is Set<*> -> value.mapTo(HashSet(), ::comparable)
        is Map<*, *> -> value.entries.associate { comparable(it.key) to comparable(it.value) }
        else -> value
    }

    private class Bytes(val bytes: ByteArray) {
        override fun equals(other: Any?) = other is Bytes && bytes.contentEquals(other.bytes)

        override fun hashCode() = bytes.contentHashCode()
    }
}
