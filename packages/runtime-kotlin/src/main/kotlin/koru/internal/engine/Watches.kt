package koru.internal.engine

import koru.internal.values.KoruReader
import koru.internal.wrappers.ScriptStateFlow
import java.lang.ref.ReferenceQueue
import java.lang.ref.WeakReference
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicLong

/** The states that the bridge watches, each until its copy is collected or its owner's wrapper is closed. */
internal class Watches(private val session: Session) {
    private inner class Entry(val id: Long, copy: StateCopy<*>) : WeakReference<StateCopy<*>>(copy, collected) {
        val siblings = if (copy is SharedCopy) copy.call.handle?.watches else null
    }

    private val collected = ReferenceQueue<StateCopy<*>>()
    private val entries = ConcurrentHashMap<Long, Entry>()
    private val lastId = AtomicLong()

    /** Those of properties that may come to hold another stream. */
    val replaceable: MutableSet<Long> = ConcurrentHashMap.newKeySet()

    /** The copies that have collectors, whose coroutines nothing else may refer to. */
    val observed: MutableSet<StateCopy<*>> = ConcurrentHashMap.newKeySet()

    /** The flows of static properties, by member. */
    val statics = ConcurrentHashMap<Int, ScriptStateFlow<*>>()

    fun add(copy: StateCopy<*>): Long = lastId.incrementAndGet().also {
        entries[it] = Entry(it, copy).apply { siblings?.add(it) }
    }

    /** Gives the message that tells the bridge, if it has yet to hear. */
    fun remove(id: Long): Message? {
        replaceable -= id
        val entry = entries.remove(id) ?: return null
        entry.siblings?.remove(id)
        return Message.of(Kind.UNWATCH, id)
    }

    fun nextCollected(): Request? = (collected.poll() as Entry?)?.let { Request { remove(it.id) } }

    fun copyOf(id: Long): StateCopy<*>? = entries[id]?.get()

    fun release(handle: Handle) = handle.watches.forEach { (copyOf(it) as SharedCopy?)?.stopIfUnused() }

    /** Gives the reply. */
    fun receive(reader: KoruReader): Message? {
        val copy = copyOf(reader.long()) ?: return Message.of(Kind.RETURN, StateRefusal.UNREAD)
        return if (copy.receive(reader.int(), reader)) null else Message.of(Kind.RETURN, StateRefusal.FAILED)
    }

    /** Called once the session has ended. */
    fun failAll() {
        observed.forEach { it.wake() }
        entries.clear()
        statics.clear()
    }
}
