import kotlinx.coroutines.flow.first
import sampleshared.KoruEngine
import sampleshared.Note
import sampleshared.NoteServerProtocol
import sampleshared.NotebookNative
import kotlin.io.path.createTempDirectory

private object PrintingServer : NoteServerProtocol {
    override suspend fun send(note: Note) = println("sent: ${note.text}")
}

/** An app would use `KoruEngine.shared`, which has a data directory, and call `followSystem` in place of setting `isOnline`. */
suspend fun offlineNotes() {
    println("\n# Notes that wait for the network")
    val folder = createTempDirectory().toFile()
    fun launchOffline() = KoruEngine().apply {
        dataDirectory = folder
        isOnline = false
    }

    launchOffline().use { engine ->
        val notebook = NotebookNative(PrintingServer, engine)
        for (text in listOf("Buy tea", "Call home")) notebook.write(text)
    }

    launchOffline().use { engine ->
        val notes = NotebookNative(PrintingServer, engine).notes()
        println("waiting after a new launch: ${notes.first().count { !it.isSent }}")
        engine.isOnline = true
        notes.first { all -> all.all { it.isSent } }
    }
    folder.deleteRecursively()
}
