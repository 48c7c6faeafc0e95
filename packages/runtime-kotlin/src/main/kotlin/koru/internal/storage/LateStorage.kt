package koru.internal.storage

import koru.KoruClearableStorage

/** Makes a storage at first use. Finding a file's real name reads the disk, which the main thread must not. */
internal class LateStorage(make: () -> KoruClearableStorage) : KoruClearableStorage {
    private val items by lazy(make)

    override fun keys() = items.keys()

    override fun get(key: String) = items.get(key)

    override fun set(key: String, value: String) = items.set(key, value)

    override fun remove(key: String) = items.remove(key)

    override fun clear() = items.clear()
}
