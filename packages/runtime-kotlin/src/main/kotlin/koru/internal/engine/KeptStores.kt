package koru.internal.engine

import koru.KoruObject
import java.util.concurrent.ConcurrentHashMap

/** The wrappers of the stores that `readonly` properties hold, so that only the first reading waits for the engine. */
internal class KeptStores(private val session: Session) {
    /** Those of static properties, by member. Any other is kept by the handle of its owner. */
    private val statics = ConcurrentHashMap<Int, KoruObject>()

    /** The annotated constants that keep a store. The app need not hold one, since it can always ask for it again. */
    private val constants = ConcurrentHashMap.newKeySet<Handle>()

    /** Gives what the property gave before. Once the owner, the store or the engine is closed, [read] decides again. */
    @Suppress("UNCHECKED_CAST")
    fun <T> get(owner: Handle?, member: Int, read: () -> T): T {
        val stores = owner?.stores ?: statics
        if (owner?.isReleased == true || !session.isUsable) return read()
        stores[member]?.takeIf { it.koruTarget.handle?.isReleased == false }?.let { return it as T }
        val value = read()
        // A callback may come from the owner's constructor, which can still assign to the property.
        if (value !is KoruObject || session.conversation.isInCallback) return value
        stores[member] = value
        if (owner != null && isConstant(owner)) constants += owner
        return value
    }

    private fun isConstant(handle: Handle): Boolean =
        handle.isShared && session.constants.values.any { (it.get() as? KoruObject)?.koruTarget?.handle === handle }
}
