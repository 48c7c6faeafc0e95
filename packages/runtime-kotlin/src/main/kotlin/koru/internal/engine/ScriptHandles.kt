package koru.internal.engine

import koru.KoruObject
import koru.internal.wrappers.ScriptStateFlow
import kotlinx.coroutines.flow.Flow
import java.lang.ref.ReferenceQueue
import java.lang.ref.WeakReference
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CopyOnWriteArrayList

/** Keeps a TypeScript object or function alive. */
internal class Handle(val id: Int) {
    /** The wrappers or the lambda that stand for it, so that it gives the same one each time. */
    val views = CopyOnWriteArrayList<Any>()

    /** The flows of its properties that are state streams, by member. */
    val states by lazy { ConcurrentHashMap<Int, ScriptStateFlow<*>>() }

    /** The flows of its events, by member. */
    val events by lazy { ConcurrentHashMap<Int, Flow<*>>() }

    /** The wrappers of the stores that its `readonly` properties hold, by member. */
    val stores by lazy { ConcurrentHashMap<Int, KoruObject>() }

    /** The numbers of the watches of its states. */
    val watches: MutableSet<Long> by lazy { ConcurrentHashMap.newKeySet() }

    @Volatile
    var isReleased = false

    /** Once it is released: the number of the last action that was sent before, and so may still use it. */
    @Volatile
    var lastAction = 0L

    /** It is a constant or a static property of the module. No one who reads that owns it, so none can close it. */
    @Volatile
    var isShared = false
}

/** The TypeScript values that Kotlin holds. The table is used only on the engine's thread. */
internal class ScriptHandles(private val session: Session) {
    private inner class Entry(handle: Handle) : WeakReference<Handle>(handle, collected) {
        val id = handle.id

        /** How many times the handle was received. */
        var receipts = 0L
    }

    private val collected = ReferenceQueue<Handle>()
    private val entries = HashMap<Int, Entry>()

    val count: Int get() = entries.size

    /** Counts one more receipt of a handle. */
    fun adopt(id: Int): KoruTarget {
        val known = entries[id]
        val handle = known?.get()?.takeUnless { it.isReleased } ?: Handle(id)
        // A new handle takes over the receipts of one whose release is still to be sent.
        val entry = known?.takeIf { it.get() === handle } ?: Entry(handle).also { entries[id] = it }
        entry.receipts = (known?.receipts ?: 0) + 1
        return KoruTarget(session, handle)
    }

    /** May be called on any thread. Calls that were made before it still reach the object. */
    fun release(handle: Handle) {
        if (handle.isShared) return
        if (!handle.isReleased) handle.lastAction = session.actions.lastEarlier()
        handle.isReleased = true
        handle.stores.clear()
        session.watches.release(handle)
        session.tell { entries[handle.id]?.takeIf { it.get() === handle }?.let(::releaseMessage) }
    }

    /** The release of a handle that the collector has freed, if there is one. */
    fun nextCollected(): Request? = (collected.poll() as Entry?)?.let { Request { releaseMessage(it) } }

    private fun releaseMessage(entry: Entry): Message? =
        if (entries.remove(entry.id, entry)) Message.of(Kind.RELEASE, entry.id, entry.receipts) else null
}
