package koru

import koru.internal.sqlite.SqliteItems
import java.io.File
import kotlin.jvm.JvmOverloads

/**
 * Keeps its items in an SQLite database, so a change costs the same however many there are. Libraries and processes may
 * share the file. A change is whole or absent after a kill, and on a full disk it fails with a `QuotaExceededError`.
 * A damaged file is set aside, and [KoruEngine.onUncaughtError] hears of it.
 *
 * @param file The database, which is made at first use. If a [KoruFileStorage] has written it, it is converted.
 * @param takingOver The file of a [KoruFileStorage]. Its items are moved into the database, and it is then deleted.
 */
public class KoruSQLiteStorage @JvmOverloads constructor(file: File, takingOver: File? = null) :
    KoruClearableStorage,
    AutoCloseable {
    private val items = SqliteItems(file, takingOver)

    override fun keys(): List<String> = items.keys()

    override fun get(key: String): String? = items.get(key)

    override fun set(key: String, value: String): Unit = items.set(key, value)

    override fun remove(key: String): Unit = items.remove(key)

    override fun clear(): Unit = items.clear()

    /** Closes the database until the next use. A storage that lives as long as the app need not be closed. */
    override fun close(): Unit = items.close()
}
