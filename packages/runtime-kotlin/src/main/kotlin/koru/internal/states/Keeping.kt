package koru.internal.states

import koru.internal.values.KoruCodec

/** After so many items in a row that share nothing with the old ones, only one in so many is compared. */
private const val MOST_BARREN = 32

/** Compares a value that has crossed whole with the last one, and keeps the old parts that are exactly the same. */
internal class Keeping : KoruParts() {
    /** How many values have been compared, and how many of those were kept and have parts of their own. */
    private var compared = 0
    private var keptObjects = 0

    override fun <T> next(codec: KoruCodec<T>, old: T, new: T): T {
        val before = ++compared
        val made = if (old === new) old else revised(codec, old, new)
        if (made === old && compared > before) keptObjects++
        return made
    }

    override fun <T> list(items: KoruCodec<T>, old: List<T>, new: List<T>): List<T> =
        reusing(items, old, new).let { result(it, areIdentical(old, it)) }

    override fun <T> set(members: KoruCodec<T>, old: Set<T>, new: Set<T>): Set<T> {
        val made = reusing(members, old.toList(), new.toList())
        return if (areIdentical(old, made)) old else result(LinkedHashSet(made), false)
    }

    override fun <K, V> map(keys: KoruCodec<K>, values: KoruCodec<V>, old: Map<K, V>, new: Map<K, V>): Map<K, V> {
        val made = LinkedHashMap<K, V>(capacityFor(new.size))
        val keptKeys = reusing(keys, old.keys.toList(), new.keys.toList()).iterator()
        for ((key, value) in new) made[keptKeys.next()] = entry(values, old, key, value)
        return mapResult(old, made)
    }

    fun <K, V> entry(values: KoruCodec<V>, old: Map<K, V>, key: K, value: V): V =
        old[key]?.let { if (values.hasExactEquals && it == value) it else next(values, it, value) } ?: value

    /** The new items. Each reuses the old item that equals it, wherever that stood, or else the one in its place. */
    fun <T> reusing(codec: KoruCodec<T>, old: List<T>, new: List<T>): List<T> {
        if (old.isEmpty()) return new
        val equals = placesOfEquals(old, new)
        var place = 0
        var barren = 0
        compared++
        return new.mapIndexed { index, item ->
            val at = if (equals[index] >= 0) equals[index] else place
            val before = keptObjects
            place = at + 1
            when {
                equals[index] >= 0 && codec.hasExactEquals -> old[at].also { barren = 0 }
                equals[index] < 0 && (at >= old.size || (barren >= MOST_BARREN && index % MOST_BARREN != 0)) -> item
                else -> next(codec, old[at], item).also { barren = if (keptObjects > before) 0 else barren + 1 }
            }
        }
    }
}

/** That of a hash table which takes so many entries without growing. */
internal fun capacityFor(size: Int): Int = size + size / 3 + 1
