package koru.internal.sqlite

import koru.KoruClearableStorage
import koru.KoruException
import koru.internal.storage.Notices
import koru.internal.storage.asQuotaError
import koru.internal.storage.quotaError
import koru.internal.values.hasLoneSurrogate
import java.io.File
import java.io.IOException
import java.util.Collections

/** SQLite knows a full disk, but takes a quota that is used up for any other failed write. */
private val NO_ROOM = setOf(ResultCode.FULL, ResultCode.WRITE_FAILED, ResultCode.SHARED_MEMORY_FAILED)

/** The items of a `KoruSQLiteStorage`. Only their keys are held in memory, and only once they are asked for. */
internal class SqliteItems(file: File, takingOver: File?) : KoruClearableStorage {
    /** @param version The connection, and its count of what other connections have changed. */
    private class Keys(val version: Pair<Database, Any?>, val sorted: List<String>)

    private val notices = Notices()
    private var known: Keys? = null

    // Finding a file's real name reads the disk, and the main thread may be the one that makes this.
    private val database = lazy {
        val real = file.canonicalFile
        ItemDatabase(real, takingOver?.canonicalFile?.takeIf { it != real }, notices)
    }

    override fun keys(): List<String> = using {
        val version = this to execute("PRAGMA data_version").single()
        known?.takeIf { it.version == version }?.sorted ?: readKeys().also { known = Keys(version, it) }
    }

    override fun get(key: String): String? = using {
        execute("SELECT value FROM items WHERE key = ?", checked(key)).firstOrNull() as String?
    }

    override fun set(key: String, value: String): Unit = using {
        if (!isKnown(key)) known = null
        val upsert = "INSERT INTO items VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2 WHERE value != ?2"
        execute(upsert, checked(key), checked(value))
    }

    override fun remove(key: String): Unit = using {
        if (isKnown(key)) known = null
        execute("DELETE FROM items WHERE key = ?", checked(key))
    }

    override fun clear(): Unit = using {
        known = null
        execute("DELETE FROM items")
    }

    @Synchronized
    fun close() {
        known = null
        if (database.isInitialized()) database.value.close()
    }

    private fun Database.readKeys(): List<String> =
        Collections.unmodifiableList(execute("SELECT key FROM items").map { "$it" }.sorted())

    private fun isKnown(key: String) = known?.let { it.sorted.binarySearch(key) >= 0 } == true

    /** The bridge escapes such text, so only the app's own call can bring it. */
    private fun checked(text: String) = text.also {
        require(!hasLoneSurrogate(it)) { "KoruSQLiteStorage holds Unicode text, and this has a lone surrogate." }
    }

    @Synchronized
    private fun <T> using(work: Database.() -> T): T {
        val opener = database.value
        try {
            return opener.using(work)
        } catch (error: KoruException) {
            throw if (error.resultCode in NO_ROOM) quotaError(opener.file, error) else error
        } catch (error: IOException) {
            throw error.asQuotaError(opener.file) ?: error
        } finally {
            notices.deliver()
        }
    }
}
