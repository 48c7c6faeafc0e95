package koru.internal.states

import koru.internal.values.KoruCodec

/**
 * Makes the next value of a state, and reuses each object of the last one that would only be copied.
 *
 * A codec names the parts of its type in [KoruCodec.revise]. [Keeping] takes each from the new value, and [Patching]
 * from a message.
 */
internal abstract class KoruParts {
    /** Whether the value that is being made has had only old parts so far. */
    private var isSame = true

    /** The next value of a field. */
    fun <T> field(codec: KoruCodec<T>, old: T, new: T): T = next(codec, old, new).also { result(it, it === old) }

    /** Ends the work on a value that has no fields. `equals` would not do, since it ignores nulls, order and functions. */
    fun <T> result(made: T, isSameAsOld: Boolean): T = made.also { if (!isSameAsOld) isSame = false }

    abstract fun <T> list(items: KoruCodec<T>, old: List<T>, new: List<T>): List<T>

    abstract fun <T> set(members: KoruCodec<T>, old: Set<T>, new: Set<T>): Set<T>

    abstract fun <K, V> map(keys: KoruCodec<K>, values: KoruCodec<V>, old: Map<K, V>, new: Map<K, V>): Map<K, V>

    /** Gives [old] itself if the next value is exactly like it. */
    abstract fun <T> next(codec: KoruCodec<T>, old: T, new: T): T

    protected fun <T> revised(codec: KoruCodec<T>, old: T, new: T): T {
        val outer = isSame
        isSame = true
        val made = codec.revise(this, old, new)
        return (if (isSame) old else made).also { isSame = outer }
    }

    protected fun areIdentical(old: Collection<*>, made: Collection<*>): Boolean {
        val others = made.iterator()
        return old.size == made.size && old.all { it === others.next() }
    }

    protected fun <K, V> mapResult(old: Map<K, V>, made: Map<K, V>): Map<K, V> =
        result(made, areIdentical(old.values, made.values) && areIdentical(old.keys, made.keys))
}
