package koru.internal.sqlite

/** The databases and statements of one script, by their numbers. */
internal class OpenDatabases : AutoCloseable {
    private val databases = HashMap<Int, Database>()
    private val statements = HashMap<Int, Statement>()
    private var lastNumber = 0

    fun add(database: Database): Int = (++lastNumber).also { databases[it] = database }

    fun add(statement: Statement): Int = (++lastNumber).also { statements[it] = statement }

    fun database(number: Int): Database =
        databases[number] ?: throw sqliteError(ResultCode.MISUSE, "database is not open")

    fun statement(number: Int): Statement =
        statements[number] ?: throw sqliteError(ResultCode.MISUSE, "statement has been finalized")

    fun close(number: Int) {
        val database = databases.remove(number) ?: return
        statements.values.removeAll { it.database === database }
        database.close()
    }

    /** The statement may have gone with its database. */
    fun reset(number: Int) {
        statements[number]?.reset()
    }

    fun finalize(number: Int) {
        statements.remove(number)?.let { it.database.finalize(it) }
    }

    override fun close() {
        for (database in databases.values) runCatching(database::close)
        databases.clear()
        statements.clear()
    }
}
