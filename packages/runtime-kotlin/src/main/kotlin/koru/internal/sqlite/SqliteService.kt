package koru.internal.sqlite

import koru.internal.engine.KoruAnswer
import koru.internal.engine.Script
import koru.internal.services.Service
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter
import koru.internal.values.codec

private val replyCodec = codec<KoruWriter.() -> Unit>({ malformed() }) { write -> write() }

/** SQLite, for `indexedDB` and `node:sqlite`. It runs on the engine's thread, since a change of thread costs more than a row. */
internal class SqliteService(script: Script) : Service {
    private val session = script.session
    private val open = OpenDatabases().also(script.resources::hold)

    private val directory: DataDirectory get() = HeldDirectory.of(session)

    override fun answer(operation: String, reader: KoruReader): KoruAnswer =
        KoruAnswer.Own(replyCodec) { { perform(operation, reader) } }

    private fun KoruWriter.perform(operation: String, reader: KoruReader) = when (operation) {
        "run" -> run(open.statement(reader.int()), reader.sqlValues())
        "query" -> query(open.statement(reader.int()), reader)
        "more" -> sqlRows(open.statement(reader.int()).take(reader.int()))
        "columns" -> texts(open.statement(reader.int()).names)
        "reset" -> open.reset(reader.int())
        "prepare" -> int(open.add(open.database(reader.int()).prepare(reader.string())))
        "finalize" -> open.finalize(reader.int())
        "inTransaction" -> boolean(open.database(reader.int()).isInTransaction)
        "open" -> int(open.add(connect(reader.string(), reader.boolean())))
        "close" -> open.close(reader.int())
        "list" -> texts(directory.list(reader.string()))
        "remove" -> directory.remove(reader.string())
        else -> reader.malformed()
    }

    private fun connect(path: String, isReadOnly: Boolean) =
        Database(if (path.isEmpty()) null else directory.database(path, isReadOnly), isReadOnly)

    private fun KoruWriter.run(statement: Statement, values: List<Any?>) {
        statement.start(values)
        statement.finish()
        for (value in statement.database.execute("SELECT changes(), last_insert_rowid()")) sqlValue(value)
    }

    private fun KoruWriter.query(statement: Statement, reader: KoruReader) {
        val (most, staysOpen, wantsNames) = Triple(reader.int(), reader.boolean(), reader.boolean())
        statement.start(reader.sqlValues())
        val rows = statement.take(most)
        if (!staysOpen) statement.reset()
        if (wantsNames) texts(statement.names)
        sqlRows(rows)
    }

    private fun KoruWriter.texts(texts: List<String>) {
        int(texts.size)
        texts.forEach(::lossyString)
    }
}
