package koru.internal.states

/** Once a search has found so many items out of their order, an index of the old list pays. */
private const val MOST_FINDS = 8

/** A list up to this size is searched for each item that is not in its place. */
private const val SHORT = 32

/** For each new item, the place of an old one that equals it, or -1. In a long list it may miss some that have moved. */
internal fun <T> placesOfEquals(old: List<T>, new: List<T>): IntArray {
    val places = IntArray(new.size) { -1 }
    var index: Map<T, Int>? = null
    var expected = 0
    var misses = 0
    var finds = 0
    for ((at, item) in new.withIndex()) {
        val found = when {
            expected < old.size && old[expected] == item -> expected

            index != null -> index[item] ?: -1

            // In a stretch of new items the searches grow ever rarer, so that a wholly new list needs few.
            old.size <= SHORT || misses and (misses + 1) == 0 -> old.indexOf(item).also { if (it >= 0) finds++ }

            else -> -1
        }
        if (finds > MOST_FINDS && index == null) index = old.indices.associateBy(old::get)
        if (found < 0) {
            misses++
            expected++
            continue
        }
        // The items just before it may not have been searched for.
        var back = 0
        while (back <= minOf(misses, found) && (back == 0 || old[found - back] == new[at - back])) {
            places[at - back] = found - back++
        }
        misses = 0
        expected = found + 1
    }
    return places
}
