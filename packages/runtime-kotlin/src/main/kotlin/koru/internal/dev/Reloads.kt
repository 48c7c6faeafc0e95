package koru.internal.dev

import koru.internal.engine.Kind
import koru.internal.engine.Message
import koru.internal.engine.Script
import koru.internal.engine.Session
import koru.internal.values.KoruWriter

/**
 * Replaces a session's script with newer code, under the wrappers that the app holds. The two scripts settle between
 * them what each handle, job and watch now stands for, so the session's tables stay as they are.
 * Used only on the engine's thread, between two turns.
 */
internal class Reloads(private val session: Session) {
    /** The code whose script is loading beside the one that serves the app. */
    private var incoming: ServedCode? = null

    private val loading: Script? get() = session.scripts.find { it !== session.script }

    /** Takes a reload as far as it can go without waiting. */
    fun proceed(newer: ServedCode?) {
        if (newer != null) {
            loading?.release()
            incoming = newer
        }
        val code = incoming ?: return
        try {
            val script = loading ?: Script(session, code).apply { turns.load() }
            script.fireTimer()
            if (script.isLoading && script.isUsable) return
            script.greet()
            code.tellOfLoad(switchTo(script))
        } catch (error: Throwable) {
            loading?.release()
            if (session.isUsable) code.didFail(error)
        }
        incoming = null
    }

    /** Gives the new script's notes. If this throws, the old script goes on. */
    private fun switchTo(new: Script): String {
        val old = checkNotNull(session.script)
        val holdings = old.askForText(Message.of(Kind.HAND_OVER))
        // The calls that the app's closures make meanwhile are for the new script.
        session.script = new
        val notes = try {
            new.askForText(KoruWriter.of(session, Kind.TAKE_OVER) { string(holdings) }.message)
        } catch (error: Throwable) {
            session.script = old
            throw error
        }
        session.runningCode = new.code.identity
        old.release()
        new.catchUp()
        // What follows each turn is due now too.
        session.tell { null }
        return notes
    }
}
