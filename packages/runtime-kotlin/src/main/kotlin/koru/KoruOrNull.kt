package koru

/** A lambda's argument that may be TypeScript's `null`, which is [KoruNull]. Kotlin's own null is then `undefined`. */
public sealed interface KoruOrNull<out T> {
    /** Null for [KoruNull]. */
    public val value: T?

    public data class Value<out T>(override val value: T) : KoruOrNull<T>
}
