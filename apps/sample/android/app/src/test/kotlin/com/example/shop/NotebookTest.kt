package com.example.shop

import android.net.ConnectivityManager
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withTimeout
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Test
import org.junit.runner.RunWith
import org.robolectric.RobolectricTestRunner
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import org.robolectric.annotation.Config
import org.robolectric.annotation.GraphicsMode
import sampleshared.KoruEngine
import sampleshared.Note
import sampleshared.NoteServerProtocol
import sampleshared.NotebookNative
import kotlin.time.Duration.Companion.minutes

/** Keeps a note in the real SQLite, in the folder that the app has by default, while the test plays the network. */
@RunWith(RobolectricTestRunner::class)
@GraphicsMode(GraphicsMode.Mode.NATIVE)
@Config(sdk = [35])
class NotebookTest {
    private val app = RuntimeEnvironment.getApplication()
    private val connectivity = app.getSystemService(ConnectivityManager::class.java)
    private val received = CompletableDeferred<String>()
    private val server = object : NoteServerProtocol {
        override suspend fun send(note: Note) {
            received.complete(note.text)
        }
    }

    @Test
    fun sendsANoteOnceThereIsANetwork() = runBlocking {
        withTimeout(1.minutes) {
            val network = checkNotNull(connectivity.activeNetwork)
            val callback = shadowOf(connectivity).networkCallbacks.single()
            callback.onLost(network)
            val notebook = NotebookNative(server)
            notebook.write("Buy tea")
            assertEquals(listOf(false), notebook.notes().first().map { it.isSent })

            callback.onAvailable(network)
            assertEquals("Buy tea", received.await())
            notebook.notes().first { it.single().isSent }
            assertEquals(app.filesDir.resolve("koru/sampleshared"), KoruEngine.shared.dataDirectory)
            assertTrue(app.filesDir.resolve("koru/sampleshared/koru.lock").exists())
        }
    }
}
