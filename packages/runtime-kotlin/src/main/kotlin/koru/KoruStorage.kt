package koru

import koru.internal.storage.FileItems
import koru.internal.storage.HeldItems
import koru.internal.storage.LateStorage
import java.io.File

/**
 * What `localStorage` keeps its items in. TypeScript waits for each call, and gets what it throws.
 *
 * It is called on a thread of Koru's, never on the main thread, so it may use the disk.
 */
public interface KoruStorage {
    /** In an order that stays the same while no item is added or removed. */
    public fun keys(): List<String>

    public fun get(key: String): String?

    public fun set(key: String, value: String)

    public fun remove(key: String)
}

/**
 * A storage that can remove every item in one step. From any other, `localStorage.clear()` removes them one by one.
 *
 * It is an interface of its own, so that a [KoruStorage] that shows a part of another, through `by`, clears only that part.
 */
public interface KoruClearableStorage : KoruStorage {
    public fun clear()
}

/** Keeps its items for as long as it lives. Several engines may share it. */
public class KoruMemoryStorage : KoruClearableStorage by HeldItems()

/**
 * Keeps its items in a file, and all of them in memory. A change is whole or absent after a kill, and on a full disk it
 * fails with a `QuotaExceededError`. Libraries and processes may share the file. A damaged one is set aside, and
 * [KoruEngine.onUncaughtError] hears of it.
 *
 * The files `<file>.lock` and, from 256 KB on, `<file>.journal` lie beside it. The journal has the latest changes.
 */
public class KoruFileStorage(file: File) : KoruClearableStorage by LateStorage({ FileItems.of(file) })
