package koru

/** What `WebSocket` goes through. Set [KoruEngine.webSocketClient] to add credentials, pin certificates or fake a server. */
public fun interface KoruWebSocketClient {
    /**
     * Gives the socket once the server has accepted it. It is cancelled if TypeScript gives up first.
     *
     * @param url Its scheme is `ws` or `wss`.
     */
    public suspend fun connect(url: String, protocols: List<String>): KoruWebSocket
}

/** An open connection. One coroutine receives from it while another sends. */
public interface KoruWebSocket {
    /** The subprotocol that the server chose; empty if none. */
    public val protocol: String

    /**
     * The next message, of which [KoruWebSocketMessage.Close] is the last. It throws if the connection breaks.
     * It is called as fast as TypeScript reads, so a socket should read no further ahead than it must.
     */
    public suspend fun receive(): KoruWebSocketMessage

    /** Returns once the message no longer waits in memory. */
    public suspend fun send(message: KoruWebSocketMessage)

    /** Drops the connection, if it is still there. This is always the last call. */
    public fun cancel()
}

/** What crosses a [KoruWebSocket]. */
public sealed interface KoruWebSocketMessage {
    public class Text(public val text: String) : KoruWebSocketMessage

    public class Binary(public val bytes: ByteArray) : KoruWebSocketMessage

    /** @property code 1005 if the other side gave none. */
    public class Close(public val code: Int, public val reason: String = "") : KoruWebSocketMessage
}
