package koru.internal.sqlite

import java.nio.file.Path

/** A connection to SQLite, for one thread at a time. Its failures are exceptions named `SQLiteError`. */
internal class Database(file: Path?, isReadOnly: Boolean = false) : AutoCloseable {
    private val connection = Driver.open(file, isReadOnly)
    private val statements = HashSet<Statement>()
    private val kept = HashMap<String, Statement>()

    val isInTransaction: Boolean get() = connection.inTransaction()

    /** @param sql One statement. The driver ignores any more. */
    fun prepare(sql: String): Statement = Statement(this, inSqlite { connection.prepare(sql) }).also(statements::add)

    /** Runs a statement of Koru's own, which stays prepared, and gives the values of all its rows in one list. */
    fun execute(sql: String, vararg values: Any?): List<Any?> =
        kept.getOrPut(sql) { prepare(sql) }.apply { start(values.asList()) }.take(0).values

    fun finalize(statement: Statement) {
        if (statements.remove(statement)) statement.free()
    }

    /** Rolls back a transaction that is still open. */
    override fun close() {
        statements.forEach(Statement::free)
        statements.clear()
        kept.clear()
        inSqlite(connection::close)
    }
}
