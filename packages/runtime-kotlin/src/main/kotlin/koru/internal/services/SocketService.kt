package koru.internal.services

import koru.KoruException
import koru.KoruWebSocket
import koru.KoruWebSocketMessage
import koru.internal.engine.Engine
import koru.internal.engine.KoruAnswer
import koru.internal.engine.SocketTag
import koru.internal.http.NORMAL_CLOSE_CODE
import koru.internal.http.NO_CLOSE_CODE
import koru.internal.http.OkHttpSocket
import koru.internal.values.KoruCodecs
import koru.internal.values.KoruReader
import koru.internal.values.codec
import kotlinx.coroutines.flow.flow
import java.util.concurrent.ConcurrentHashMap

private val WS_SCHEME = Regex("^wss?://", RegexOption.IGNORE_CASE)

/** The socket that has opened, or a message. */
private val eventCodec = codec<Any>({ malformed() }) { event ->
    when (event) {
        is KoruWebSocket -> int(SocketTag.OPENED).also { lossyString(event.protocol) }

        is KoruWebSocketMessage.Text -> int(SocketTag.TEXT).also { lossyString(event.text) }

        is KoruWebSocketMessage.Binary -> int(SocketTag.BINARY).also { bytes(event.bytes) }

        is KoruWebSocketMessage.Close -> {
            int(SocketTag.CLOSE)
            int(event.code)
            lossyString(event.reason)
        }
    }
}

/** A script's open web sockets. Each lives as long as the stream of its events, which the script's end cancels. */
internal class SocketService(private val engine: Engine) : Service {
    private val open = ConcurrentHashMap<Long, KoruWebSocket>()

    override fun answer(operation: String, reader: KoruReader): KoruAnswer = when (operation) {
        "open" -> connect(reader)
        "send" -> send(reader)
        else -> reader.malformed()
    }

    private fun connect(reader: KoruReader): KoruAnswer {
        val (id, url) = reader.long() to reader.string()
        val protocols = reader.read(KoruCodecs.array(KoruCodecs.string))
        val client = engine.takeIf { it.httpClient != null }?.webSocketClient
            ?: throw KoruException("WebSocket is turned off in this engine.", "TypeError")
        if (!WS_SCHEME.containsMatchIn(url)) reader.malformed()
        return KoruAnswer.Stream(eventCodec) {
            flow {
                val socket = client.connect(url, protocols)
                try {
                    open[id] = socket
                    emit(socket)
                    while (socket.receive().also { emit(it) } !is KoruWebSocketMessage.Close) continue
                } finally {
                    open.remove(id)
                    socket.cancel()
                }
            }
        }
    }

    private fun send(reader: KoruReader): KoruAnswer {
        val socket = open[reader.long()]
        val message = when (reader.int()) {
            SocketTag.TEXT -> KoruWebSocketMessage.Text(reader.string())
            SocketTag.BINARY -> KoruWebSocketMessage.Binary(reader.bytes())
            else -> KoruWebSocketMessage.Close(closeCode(reader.int(), socket), reader.string())
        }
        return KoruAnswer.Async(KoruCodecs.void) { socket?.send(message) }
    }

    /** A socket of the app's own may be unable to close without a code, so it gets the usual one. */
    private fun closeCode(code: Int, socket: KoruWebSocket?) =
        if (code == NO_CLOSE_CODE && socket !is OkHttpSocket) NORMAL_CLOSE_CODE else code
}
