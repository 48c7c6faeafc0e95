package koru.internal.states

import koru.internal.engine.PartTag
import koru.internal.engine.RunTag
import koru.internal.values.KoruCodec
import koru.internal.values.KoruReader
import java.util.BitSet

/** Applies a patch from the bridge, whose form docs/bridge.md describes. There is no new value, so codecs get the old twice. */
internal class Patching(private val reader: KoruReader) : KoruParts() {
    private val keeping = Keeping()

    override fun <T> next(codec: KoruCodec<T>, old: T, new: T): T = when (reader.int()) {
        PartTag.SAME -> old
        PartTag.WHOLE -> keeping.next(codec, old, reader.read(codec))
        PartTag.PATCHED -> revised(codec, old, old)
        else -> reader.malformed()
    }

    override fun <T> list(items: KoruCodec<T>, old: List<T>, new: List<T>): List<T> =
        readItems(items, old).let { result(it, areIdentical(old, it)) }

    override fun <T> set(members: KoruCodec<T>, old: Set<T>, new: Set<T>): Set<T> {
        val items = readItems(members, old.toList())
        val made = LinkedHashSet(items)
        if (made.size < items.size) reader.refuseDuplicate()
        return result(made, areIdentical(old, items))
    }

    override fun <K, V> map(keys: KoruCodec<K>, values: KoruCodec<V>, old: Map<K, V>, new: Map<K, V>): Map<K, V> {
        val entries = old.entries.toList()
        val made = LinkedHashMap<K, V>(capacityFor(old.size + 1))
        var count = 0
        fun add(key: K, value: V) {
            made[key] = value
            count++
        }
        readRuns(
            keys,
            old.size,
            kept = { places -> for (at in places) add(entries[at].key, entries[at].value) },
            added = { reader.read(keys).let { add(it, keeping.entry(values, old, it, reader.read(values))) } },
            changed = { at ->
                val (key, value) = entries[at]
                reader.read(keys)
                add(key, next(values, value, value))
            },
        )
        if (made.size < count) reader.refuseDuplicate()
        return mapResult(old, made)
    }

    private fun <T> readItems(codec: KoruCodec<T>, old: List<T>): List<T> {
        val made = ArrayList<T>(old.size + 1)
        val isKept = BitSet(old.size)
        val newPlaces = ArrayList<Int>()
        var isAnyAdded = false
        fun addNew(item: T) {
            newPlaces += made.size
            made += item
        }
        readRuns(
            codec,
            old.size,
            kept = { places ->
                val (start, end) = minOf(places.first, places.last) to maxOf(places.first, places.last) + 1
                made.addAll(old.subList(start, end).let { if (places.step < 0) it.asReversed() else it })
                isKept.set(start, end)
            },
            added = { addNew(reader.read(codec)).also { isAnyAdded = true } },
            changed = { addNew(next(codec, old[it], old[it])) },
        )
        // An item that is new to TypeScript may be just like one that is gone, as after a second download.
        if (!isAnyAdded && newPlaces.size < 2) return made
        val gone = generateSequence(isKept.nextClearBit(0)) { isKept.nextClearBit(it + 1) }.takeWhile { it < old.size }
        val reused = keeping.reusing(codec, gone.map(old::get).toList(), newPlaces.map(made::get))
        newPlaces.forEachIndexed { index, at -> made[at] = reused[index] }
        return made
    }

    /** The runs tell all, and in order, so the keys that were removed are only read past. */
    private inline fun readRuns(
        keys: KoruCodec<*>,
        size: Int,
        kept: (IntProgression) -> Unit,
        added: () -> Unit,
        changed: (Int) -> Unit,
    ) {
        repeat(reader.count()) { reader.read(keys) }
        repeat(reader.count()) {
            when (reader.int()) {
                RunTag.KEPT -> reader.index(size).let { kept(it..<it + reader.index(size - it + 1)) }
                RunTag.REVERSED -> reader.index(size).let { kept(it downTo it + 1 - reader.index(it + 2)) }
                RunTag.ADDED -> repeat(reader.count()) { added() }
                RunTag.CHANGED -> changed(reader.index(size))
                else -> reader.malformed()
            }
        }
    }
}
