import androidx.sqlite.driver.bundled.BundledSQLiteDriver
import androidx.sqlite.execSQL
import kotlinx.coroutines.runBlocking
import records.KoruEngine
import records.KoruFileStorage
import records.KoruSQLiteStorage
import records.work
import java.io.File

/**
 * Reads lines such as `sqlite writeItems 1000 200`, which name a storage and then the module's work. For each it prints
 * the count that the work has reached, and its milliseconds. Its argument is a folder for the data.
 */
public fun main(arguments: Array<String>) {
    val folder = File(arguments[0])
    val engines = HashMap<String, KoruEngine>()
    for (line in generateSequence(::readLine)) {
        val (storage, name, records, count) = line.split(' ')
        val engine = engines.getOrPut("$storage-$records") { engineOn(File(folder, "$storage-$records"), storage) }
        val start = System.nanoTime()
        val reached = when (name) {
            "insertNatively" -> "${insertNatively(count.toInt(), File(folder, "native.db"))}"
            else -> runBlocking { work(line.substringAfter(' '), engine) }
        }
        println("$reached ${(System.nanoTime() - start) / 1e6}")
    }
}

private fun engineOn(directory: File, kind: String) = KoruEngine().apply {
    val items = File(directory, "items")
    dataDirectory = directory
    storage = if (kind == "file") KoruFileStorage(items) else KoruSQLiteStorage(items)
    load()
}

/** Does what the module's `insert` does, with androidx's driver. Gives the number of rows that the table then has. */
private fun insertNatively(count: Int, file: File): Long = BundledSQLiteDriver().open(file.path).use { database ->
    database.execSQL("DROP TABLE IF EXISTS people")
    database.execSQL("CREATE TABLE people (id INTEGER PRIMARY KEY, name TEXT, score REAL)")
    database.execSQL("BEGIN")
    database.prepare("INSERT INTO people VALUES (?, ?, ?)").use {
        for (id in 0..<count) {
            it.bindInt(1, id)
            it.bindText(2, "Person $id")
            it.bindDouble(3, id / 2.0)
            it.step()
            it.reset()
        }
    }
    database.execSQL("COMMIT")
    database.prepare("SELECT count(*) FROM people").use { it.apply { step() }.getLong(0) }
}
