package koru.internal.dev

import koru.KoruCode
import koru.KoruEngine.LogLevel
import koru.internal.engine.BUNDLE_NAME
import koru.internal.engine.Candidate
import koru.internal.engine.ScriptEngine
import koru.internal.engine.ScriptText
import koru.internal.engine.Session
import koru.internal.engine.embeddedEngine
import koru.internal.values.asKoruException

/** The code of a frame from the dev server, which hears how its load has ended. */
internal class ServedCode(private val session: Session, private val link: DevLink, offer: Frame) : Candidate {
    private val digest = offer.text("digest")

    /** Null if it is to run in the server's own process, under the debugger. */
    private val script = if (offer.isRemote) null else offer.text("script")

    override val identity = KoruCode.DevServer(digest)

    /** Whether newer code has come. Nobody then needs to hear that this has failed. */
    @Volatile
    var isSuperseded = false

    override fun engineFor(session: Session): ScriptEngine = when (script) {
        null -> RemoteEngine(link.remotes, digest)
        else -> session.embeddedEngine(ScriptText(BUNDLE_NAME, script.encodeToByteArray(), isCached = false))
    }

    override fun didLoad() = tellOfLoad(notes = null)

    override fun didFail(error: Throwable) {
        if (isSuperseded) return
        val cause = error.asKoruException().run { "$name: $message\n$stack".trimEnd() }
        session.engine.log(LogLevel.ERROR, "The code from the dev server failed to load. $cause")
        tellOfFailure(error)
    }

    /** @param notes What the script has said of taking over, at a reload. */
    fun tellOfLoad(notes: String?) = link.answer(frame("loaded", "digest" to digest, "notes" to notes))

    fun tellOfFailure(error: Throwable) = link.answer(errorFrame("failed", error, "digest" to digest))
}
