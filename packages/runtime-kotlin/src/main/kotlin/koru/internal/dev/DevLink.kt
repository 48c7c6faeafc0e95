package koru.internal.dev

import koru.KoruCode
import koru.KoruEngine.LogLevel
import koru.KoruException
import koru.internal.engine.Candidate
import koru.internal.engine.Mailbox
import koru.internal.engine.Session
import koru.internal.engine.resource
import koru.internal.http.sharedClient
import java.io.IOException
import java.util.concurrent.TimeUnit
import java.util.concurrent.atomic.AtomicReference

private const val CONNECTION_VERSION = 1
private const val MOST_KEPT_FRAMES = 300
private const val FIRST_FRAME_SECONDS = 1L
private const val BUILD_SECONDS = 30L

/** A session's dealings with `koru dev`. Any thread may use it, unless a member says otherwise. */
internal class DevLink private constructor(private val session: Session, private val address: DevServerAddress) :
    Connection.Listener {
    private val connection = Connection(address.socketUrl, this)
    private val wire = session.module.resource("koru-wire.json").bytes.decodeToString()

    /** The newest code, until the engine's thread takes it. */
    private val offer = AtomicReference<ServedCode?>()

    /** How many more seconds a start should wait for the server. Null once it no longer waits. */
    @Volatile
    private var patience: Mailbox<Long>? = Mailbox()

    // The lock guards these two.
    private var line: Line? = null
    private val unsent = ArrayDeque<String>()

    // Only the connection uses these two.
    private var newest: ServedCode? = null
    private val complaints = HashSet<String>()

    val remotes = RemoteScripts()
    val reloads = Reloads(session)

    /** Whether the server has said, as the session started, that the built-in bundle is today's code. */
    @Volatile
    var isBuiltInCurrent = false
        private set

    /** The server's code, and any that supersedes it while it loads. This waits for the server, on the engine's thread. */
    fun candidates(): Sequence<Candidate> {
        // Making the first client takes a good part of a second, for which the server is not to blame.
        sharedClient
        val news = checkNotNull(patience)
        connection.open()
        var seconds = FIRST_FRAME_SECONDS
        while (seconds > 0) seconds = news.await(TimeUnit.SECONDS.toNanos(seconds)) ?: 0
        patience = null
        return generateSequence(::takeOffer)
    }

    fun takeOffer(): ServedCode? = if (offer.get() == null) null else offer.getAndSet(null)

    /** Sends a frame now, or once there is a line again. */
    @Synchronized
    private fun send(frame: String) {
        line?.let { return it.send(frame) }
        if (unsent.size == MOST_KEPT_FRAMES) unsent.removeFirst()
        unsent += frame
    }

    /** Sends what matters only to the server that is connected now. */
    @Synchronized
    fun answer(frame: String) {
        line?.send(frame)
    }

    fun forwardLog(level: LogLevel, text: String) =
        send(frame("log", "level" to level.name.lowercase(), "text" to text))

    fun forwardUncaught(error: Throwable) = send(errorFrame("uncaught", error))

    /** The connection stays, since a session that has failed to load comes back with the next good save. */
    fun onSessionEnd() {
        patience?.add(0)
        if (session.failure?.code == KoruException.LOAD && offer.get() != null) session.engine.startAgain(session)
    }

    fun close() {
        patience?.add(0)
        connection.close()
    }

    override fun onOpen(line: Line) {
        val running = when (val code = session.runningCode) {
            is KoruCode.DevServer -> code.digest
            is KoruCode.Update -> code.digest
            KoruCode.BuiltIn, null -> null
        }
        val introduction = arrayOf("host" to "kotlin", "device" to deviceName(), "wire" to wire, "running" to running)
        line.send(frame("hello", "version" to CONNECTION_VERSION, *introduction))
        patience?.add(FIRST_FRAME_SECONDS)
        synchronized(this) {
            this.line = line
            while (true) line.send(unsent.removeFirstOrNull() ?: break)
        }
        remotes.onOpen(line)
    }

    override fun onFrame(frame: Frame) {
        when (frame.type) {
            "wait" -> Unit
            "code" -> receive(ServedCode(session, this, frame))
            "current" -> isBuiltInCurrent = true
            "problem" -> session.engine.log(LogLevel.ERROR, frame.text("text"))
            else -> return remotes.onFrame(frame)
        }
        patience?.add(if (frame.type == "wait") BUILD_SECONDS else 0)
    }

    override fun onBreak(error: Throwable?) {
        synchronized(this) { line = null }
        if (error != null && error !is IOException) {
            complain(LogLevel.ERROR, "The dev server at $address has sent what this app cannot read: ${error.message}")
        }
        if (session.script?.resources?.engine is RemoteEngine && session.end(::debuggerGone)) {
            session.engine.log(LogLevel.ERROR, debuggerGone().message)
        }
        remotes.onBreak()
        patience?.add(0)
    }

    override fun onNoLine(error: Throwable) {
        when (val advice = address.adviceOn(error)) {
            null -> complain(LogLevel.INFO, "No dev server answers at $address. The app connects when one does.")
            else -> complain(LogLevel.ERROR, advice)
        }
        patience?.add(0)
    }

    /** The same trouble comes again at each attempt. */
    private fun complain(level: LogLevel, text: String) {
        if (complaints.add(text)) session.engine.log(level, text)
    }

    private fun receive(code: ServedCode) {
        newest?.isSuperseded = true
        newest = code
        offer.set(code)
        // Older code may never finish loading.
        for (script in session.scripts) {
            if (script.code is ServedCode &&
                script.code !== code
            ) {
                script.resources.stopIfLoading()
            }
        }
        session.tell { null }
        val failure = session.failure ?: return
        if (failure.code == KoruException.LOAD) session.engine.startAgain(session) else code.tellOfFailure(failure)
    }

    companion object {
        /** Null unless the app has named a dev server, and may use one. */
        fun of(session: Session): DevLink? {
            val address = session.engine.devServer ?: return null
            val refusal = devServerRefusal() ?: return DevLink(session, address)
            session.engine.log(LogLevel.ERROR, refusal)
            return null
        }
    }
}
