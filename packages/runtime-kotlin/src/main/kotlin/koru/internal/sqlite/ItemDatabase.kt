package koru.internal.sqlite

import koru.KoruException
import koru.internal.storage.FileTurns
import koru.internal.storage.JournaledFile
import koru.internal.storage.Notices
import koru.internal.storage.PropertiesFile
import koru.internal.storage.attributes
import koru.internal.storage.replaceBy
import koru.internal.storage.setAside
import java.io.File

private const val FORMAT = 1L

/** How long a write waits for that of another library or process. */
private const val BUSY_MILLISECONDS = 10_000

/**
 * Opens the database of a `KoruSQLiteStorage`: makes it, takes a file storage over, and sets a damaged one aside.
 * Both files go by their canonical names.
 */
internal class ItemDatabase(val file: File, private val takingOver: File?, private val notices: Notices) {
    private val turns = FileTurns(file)
    private var opened: Database? = null

    /** Which file is open. Another library may have set that one aside since. */
    private var identity: Any? = null

    private val isCurrent: Boolean get() = file.attributes()?.let { it.fileKey() == identity } == true

    /** Runs [work] once more, on an empty database, if it finds this one damaged. */
    fun <T> using(work: Database.() -> T): T = try {
        connection().work()
    } catch (error: KoruException) {
        if (error.resultCode?.and(0xff) !in setOf(ResultCode.CORRUPT, ResultCode.NOT_A_DATABASE)) throw error
        close()
        turns.take(isWrite = true) { if (isCurrent) replace(error) }
        connection().work()
    }

    fun close() {
        opened.also { opened = null }?.close()
    }

    private fun connection(): Database {
        opened?.let { if (isCurrent) return it else close() }
        return turns.take(isWrite = true) {
            val database = Database(file.toPath())
            identity = file.attributes()?.fileKey()
            runCatching { prepare(database) }.onFailure { database.close() }.getOrThrow()
            database.also { opened = it }
        }
    }

    private fun prepare(database: Database) {
        database.execute("PRAGMA busy_timeout = $BUSY_MILLISECONDS")
        val version = database.execute("PRAGMA user_version").single() as Long
        val isNew = version == 0L && database.execute("SELECT 1 FROM sqlite_master LIMIT 1").isEmpty()
        if (!isNew && version != FORMAT) throw unknownFormat(version)
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("PRAGMA synchronous = FULL")
        if (takingOver == null || !takingOver.exists()) return database.fill(emptyMap(), isNew)
        FileTurns(takingOver).take(isWrite = true) {
            val old = JournaledFile(takingOver, notices)
            database.fill(old.load(), isNew)
            // Nothing is written before this, so after a kill just here the same items are only offered again.
            old.delete()
        }
    }

    /** Adds the items whose keys it lacks, in one transaction. */
    private fun Database.fill(items: Map<String, String>, isNew: Boolean) {
        if (!isNew && items.isEmpty()) return
        execute("BEGIN IMMEDIATE")
        if (isNew) execute("CREATE TABLE items(key TEXT PRIMARY KEY, value TEXT NOT NULL)")
        if (isNew) execute("PRAGMA user_version = $FORMAT")
        for ((key, value) in items) execute("INSERT OR IGNORE INTO items VALUES (?, ?)", key, value)
        execute("COMMIT")
    }

    /** Only now may the file be read: closing it would drop the locks of this process's connections to a sound one. */
    private fun replace(problem: KoruException) {
        if (problem.resultCode != ResultCode.NOT_A_DATABASE || !PropertiesFile(file).hasStartMark) {
            return notices.damaged(file, "is damaged (${problem.message})", file.setAside(SIDE_FILES))
        }
        val old = JournaledFile(file, notices)
        val items = old.load()
        file.replaceBy { staged ->
            Database(staged.toPath()).use {
                // Nothing reads the staged file unless it is whole.
                it.execute("PRAGMA journal_mode = OFF")
                it.fill(items, isNew = true)
            }
        }
        old.deleteJournal()
    }

    private fun unknownFormat(version: Long): KoruException {
        val problem = when {
            version > FORMAT -> "has version $version of KoruSQLiteStorage's format, and this library reads $FORMAT"
            else -> "is a database, but none of KoruSQLiteStorage"
        }
        return KoruException("$file $problem. It is left as it is.", "NotSupportedError")
    }
}
