package koru.internal.dev

import koru.KoruException
import koru.internal.engine.Kind
import koru.internal.engine.Mailbox
import koru.internal.engine.Message
import koru.internal.engine.ScriptEngine
import koru.internal.engine.ScriptHost
import koru.internal.values.JsonSlots

internal fun debuggerGone() = KoruException(
    "The connection to koru dev --inspect has ended, and the script ran there. Restart the app, or its engine.",
    "EngineClosedError",
    KoruException.CLOSED,
)

/** What a remote script has sent. */
private sealed interface Sent {
    class Call(val message: Message) : Sent

    class Reply(val message: Message) : Sent

    /** The turn and its promise jobs have ended. */
    object Idle : Sent

    /** Nothing more will come. */
    object End : Sent
}

/** The scripts that run at the other end of the present line, by their numbers. Any thread may use it. */
internal class RemoteScripts {
    private val engines = HashMap<Int, RemoteEngine>()
    private var line: Line? = null
    private var lastNumber = 0

    @Synchronized
    fun add(engine: RemoteEngine): Pair<Line, Int> =
        (line ?: throw debuggerGone()) to (++lastNumber).also { engines[it] = engine }

    @Synchronized
    fun remove(number: Int) {
        engines -= number
    }

    @Synchronized
    fun onOpen(opened: Line) {
        line = opened
    }

    /** A frame of another type is ignored, and so is one for a script that has been dropped. */
    @Synchronized
    fun onFrame(frame: Frame) {
        if (frame.type in setOf("message", "reply", "idle")) engines[frame.int("script")]?.receive(frame)
    }

    @Synchronized
    fun onBreak() {
        line = null
        engines.values.forEach(RemoteEngine::interrupt)
    }
}

/** A script that the dev server runs in Node, where a debugger can stop it. The bridge's messages cross the line. */
internal class RemoteEngine(private val scripts: RemoteScripts, private val digest: String) : ScriptEngine {
    private val inbox = Mailbox<Sent>()

    @Volatile
    private var isOver = false

    private val place = scripts.add(this)

    override val canPause = true

    override fun load(host: ScriptHost): Message? {
        var failure: Message? = null
        send("open", "digest" to digest)
        return serve(host) { reply -> failure = reply.takeIf { it.kind == Kind.THROW } } ?: failure
    }

    override fun turn(message: Message, host: ScriptHost): Message? {
        send("turn", "m" to message)
        return serve(host) { host.onReply(it) }
    }

    /** Node collects when it sees fit. */
    override fun collectGarbage() {}

    override fun interrupt() {
        isOver = true
        inbox.add(Sent.End)
    }

    override fun close() {
        scripts.remove(place.second)
        send("drop")
    }

    fun receive(frame: Frame) = inbox.add(
        when (frame.type) {
            "message" -> Sent.Call(frame.message())
            "reply" -> Sent.Reply(frame.message())
            else -> Sent.Idle
        },
    )

    /** Serves the script until it is idle. Gives a `THROW` reply if it has gone before that. */
    private fun serve(host: ScriptHost, onOutermostReply: (Message) -> Unit): Message? {
        var openCalls = 0

        // The host gives the answer to the innermost call, or else a message that the script must answer first.
        fun pass(next: Message?) {
            val isAnswer = next == null || next.kind <= Kind.THROW
            if (isAnswer) openCalls--
            send(if (isAnswer) "answer" else "turn", "m" to (next ?: Message.of(Kind.RETURN)))
        }
        while (!isOver) {
            when (val sent = inbox.await()) {
                is Sent.Call -> {
                    openCalls++
                    pass(host.onMessage(sent.message))
                }

                is Sent.Reply -> if (openCalls > 0) pass(host.onReply(sent.message)) else onOutermostReply(sent.message)

                Sent.Idle -> return null

                Sent.End, null -> continue
            }
        }
        return Message.ofFailure(debuggerGone().message)
    }

    private fun send(type: String, vararg fields: Pair<String, Any?>) {
        val (line, number) = place
        if (!isOver || type == "drop") line.send(frame(type, "script" to number, *fields))
    }

    private val Message.kind: Int get() = JsonSlots(text).double().toInt()
}
