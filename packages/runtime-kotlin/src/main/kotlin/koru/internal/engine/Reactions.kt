package koru.internal.engine

import koru.KoruEngine.LogLevel
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter
import koru.internal.values.readError
import java.security.SecureRandom

private val NO_REPLY = Reaction.Reply(null)
private val random by lazy(::SecureRandom)

/** What the host does about a message from the bridge. */
internal sealed interface Reaction {
    class Reply(val message: Message?) : Reaction

    /** Runs code of the app's while the script waits. It gives the reply. */
    class Callback(val mayUseCaller: Boolean = true, val run: () -> Message?) : Reaction
}

/** Reads a message from the bridge, on the engine's thread, and decides what to do about it. */
internal fun react(script: Script, reader: KoruReader): Reaction {
    val session = script.session
    val timers = script.timers
    when (val kind = reader.int()) {
        Kind.ITEM, Kind.DONE, Kind.FAIL, Kind.CANCELLED -> session.scriptJobs.receive(kind, reader)

        Kind.STATE -> return Reaction.Reply(session.watches.receive(reader))

        Kind.CALL -> return answerCall(script, reader)

        Kind.START -> return script.hostJobs.start(reader)

        Kind.REQUEST -> script.hostJobs.request(reader.long(), reader.int())

        Kind.CANCEL -> return script.hostJobs.cancel(reader.long())

        Kind.SET_TIMER -> timers.set(reader.long(), reader.double())

        Kind.CLEAR_TIMER -> timers.clear(reader.long())

        Kind.NOW -> return Reaction.Reply(Message.of(Kind.RETURN, timers.now() / NANOSECONDS_PER_MILLISECOND))

        Kind.RANDOM -> {
            val bytes = ByteArray(reader.index(Limit.RANDOM_BYTES + 1)).also(random::nextBytes)
            return Reaction.Reply(KoruWriter.of(session, Kind.RETURN) { bytes(bytes) }.message)
        }

        Kind.LOADING -> script.isLoading = true

        Kind.LOADED -> {
            script.isLoading = false
            if (reader.boolean()) script.loadError = reader.readError()
        }

        Kind.LOG -> {
            val level = LogLevel.valueOf(reader.string().uppercase())
            val text = reader.string()
            session.dev?.forwardLog(level, text)
            return notifying { session.engine.onLog(level, text) }
        }

        Kind.UNCAUGHT -> {
            val uncaught = session.engine.uncaught
            val error = reader.readError()
            session.dev?.forwardUncaught(error)
            if (uncaught.add(error)) return notifying(uncaught::handOver)
        }

        else -> error("The host knows no message of kind $kind.")
    }
    return NO_REPLY
}

private fun answerCall(script: Script, reader: KoruReader): Reaction {
    val answer = script.services.answer(reader)
    val reply = { KoruWriter.of(script.session, Kind.RETURN) { answer.writeNow(this) }.message }
    if (answer is KoruAnswer.Own<*>) return Reaction.Reply(reply())
    return Reaction.Callback(mayUseCaller = answer !is KoruAnswer.OnDisk<*>, reply)
}

/** What a handler throws is no business of TypeScript's. */
private fun notifying(handler: () -> Unit) = Reaction.Callback {
    runCatching(handler).onFailure(::printUncaught)
    null
}

internal fun printLog(level: LogLevel, text: String) {
    val stream = if (level >= LogLevel.WARN) System.err else System.out
    stream.println(text)
}
