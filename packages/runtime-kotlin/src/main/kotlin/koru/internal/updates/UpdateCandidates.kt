package koru.internal.updates

import koru.internal.engine.BUNDLE_NAME
import koru.internal.engine.Candidate
import koru.internal.engine.ScriptEngine
import koru.internal.engine.ScriptText
import koru.internal.engine.Session
import koru.internal.engine.embeddedEngine
import koru.internal.engine.preloadQuickJs

/** The stored updates, as the session tries them. */
internal fun Updater.candidatesFor(session: Session): Sequence<Candidate> {
    preloadQuickJs(session::report)
    val launch = launch(session::report)
    return generateSequence { launch.next()?.let { UpdateCandidate(it, session) } }
}

private class UpdateCandidate(private val loading: LoadingUpdate, session: Session) : Candidate {
    override val identity = loading.update.code

    /** This runs within `close()`, so an app that exits right after that has not ended during the load. */
    private val onEnd = session.lifetime.invokeOnCompletion { wasAbandoned(session.scripts.any { it.hasStalled }) }

    /** The bytecode cache gives only what was compiled from these very bytes. */
    override fun engineFor(session: Session): ScriptEngine = try {
        session.embeddedEngine(ScriptText(BUNDLE_NAME, loading.takeScript()))
    } catch (error: Throwable) {
        // QuickJS itself has not started, which is no fault of the update's.
        loading.abandoned(hasStalled = false)
        session.report(error)
        throw error
    }

    override fun didLoad() = loading.loaded().also { onEnd.dispose() }

    override fun didFail(error: Throwable) = loading.failed(error).also { onEnd.dispose() }

    override fun wasAbandoned(hasStalled: Boolean) = loading.abandoned(hasStalled)
}
