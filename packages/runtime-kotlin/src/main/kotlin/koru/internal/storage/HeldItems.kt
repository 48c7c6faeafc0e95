package koru.internal.storage

import koru.KoruClearableStorage
import java.util.Collections

/** Sets an item, or removes it if [value] is null. Without a [key] it removes all. */
internal class Change(val key: String?, val value: String?) {
    fun applyTo(items: MutableMap<String, String>) {
        when {
            key == null -> items.clear()
            value == null -> items.remove(key)
            else -> items[key] = value
        }
    }

    /** A copy of [items] with this change. */
    fun appliedTo(items: Map<String, String>): Map<String, String> = HashMap(items).also(::applyTo)
}

/** Items that are held in memory. A subclass keeps them on disk too. */
internal open class HeldItems : KoruClearableStorage {
    private var items = HashMap<String, String>()
    private var sortedKeys: List<String>? = null

    override fun keys(): List<String> = inTurn(isWrite = false) {
        sortedKeys ?: Collections.unmodifiableList(items.keys.sorted()).also { sortedKeys = it }
    }

    override fun get(key: String): String? = inTurn(isWrite = false) { items[key] }

    override fun set(key: String, value: String) = make(Change(key, value))

    override fun remove(key: String) = make(Change(key, null))

    override fun clear() = make(Change(null, null))

    /** Runs [work] while nothing else uses the items. */
    protected open fun <T> inTurn(isWrite: Boolean, work: () -> T): T = synchronized(this, work)

    /** If this throws, the change is not made. */
    protected open fun save(change: Change, before: Map<String, String>) {}

    protected fun replaceAll(loaded: HashMap<String, String>) {
        items = loaded
        sortedKeys = null
    }

    private fun make(change: Change) = inTurn(isWrite = true) {
        val isNeeded = if (change.key == null) items.isNotEmpty() else items[change.key] != change.value
        if (isNeeded) {
            save(change, items)
            val count = items.size
            change.applyTo(items)
            if (items.size != count) sortedKeys = null
        }
    }
}
