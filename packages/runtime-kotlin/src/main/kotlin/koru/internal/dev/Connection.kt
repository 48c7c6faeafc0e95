package koru.internal.dev

import koru.KoruWebSocket
import koru.KoruWebSocketMessage
import koru.internal.engine.callbackThreads
import koru.internal.http.defaultWebSocketClient
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.cancel
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeout
import java.lang.ref.WeakReference

private const val RETRY_MILLISECONDS = 500L
private const val HANDSHAKE_MILLISECONDS = 5000L
private const val LOOK_MILLISECONDS = 5000L

/** One open socket to the server. What is sent once it has broken is lost. */
internal class Line {
    val outgoing = Channel<String>(Channel.UNLIMITED)

    /** Returns at once, on any thread. */
    fun send(frame: String) {
        outgoing.trySend(frame)
    }
}

/** Keeps a line to the server open, until it is closed or its listener is collected. It holds that only weakly. */
internal class Connection(private val url: String, listener: Listener) {
    /** It is called on pool threads, one call at a time, and must not block. */
    interface Listener {
        fun onOpen(line: Line)

        /** If this throws, the line is dropped. */
        fun onFrame(frame: Frame)

        fun onBreak(error: Throwable?)

        fun onNoLine(error: Throwable)
    }

    private val listener = WeakReference(listener)

    // Callers that wait for the engine may have filled every shared pool.
    private val scope = CoroutineScope(callbackThreads.asCoroutineDispatcher())

    fun open() {
        scope.launch {
            while (true) {
                attempt()
                delay(RETRY_MILLISECONDS)
            }
        }
        scope.launch {
            while (!isForsaken()) delay(LOOK_MILLISECONDS)
            close()
        }
    }

    fun close() = scope.cancel()

    private fun isForsaken() = listener.get() == null

    /** No coroutine may keep the listener in a variable while it is suspended. */
    private fun tell(news: Listener.() -> Unit) {
        listener.get()?.news()
    }

    private suspend fun attempt() {
        var socket: KoruWebSocket? = null
        val outcome = runCatching {
            // It is noted inside, since a time-out on the way out would drop the result.
            withTimeout(HANDSHAKE_MILLISECONDS) { socket = defaultWebSocketClient.connect(url, emptyList()) }
            use(checkNotNull(socket))
        }
        socket?.cancel()
        currentCoroutineContext().ensureActive()
        val error = outcome.exceptionOrNull()
        if (socket == null && error != null) tell { onNoLine(error) } else tell { onBreak(error) }
    }

    private suspend fun use(socket: KoruWebSocket) = coroutineScope {
        val line = Line()
        val sending = launch { for (frame in line.outgoing) socket.send(KoruWebSocketMessage.Text(frame)) }
        try {
            tell { onOpen(line) }
            while (true) {
                val message = socket.receive()
                if (message is KoruWebSocketMessage.Close) break
                if (message is KoruWebSocketMessage.Text) tell { onFrame(Frame(message.text)) }
            }
        } finally {
            sending.cancel()
            line.outgoing.cancel()
        }
    }
}
