package koru.internal.engine

import koru.KoruException
import koru.internal.app.AppState
import koru.internal.services.Services
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter

/**
 * A message that means something to just one script, such as the end of a job that Kotlin runs for it.
 *
 * @property waitsForLoad Whether it is held back while the module is at a top-level await.
 * @property discard Runs if the script has gone before the message could be sent.
 */
internal class ScriptEvent(val script: Script, val waitsForLoad: Boolean, val discard: () -> Unit, request: Request) :
    Request by request

/**
 * One evaluation of a bundle, with its timers, its services and the jobs that Kotlin runs for it. A session has two
 * during a reload, and each numbers those by itself. Used on the engine's thread, unless a member says otherwise.
 */
internal class Script(val session: Session, val code: Candidate) {
    val resources = ScriptResources(code.engineFor(session))
    val timers = resources.timers
    val hostJobs = HostJobs(this)
    val services = Services(this)
    val turns = Turns(this)
    private val held = ArrayDeque<ScriptEvent>()

    /** Whether the module is still at a top-level await. */
    var isLoading = false

    /** What that await has thrown, or why else the load has ended. */
    @Volatile
    var loadError: Throwable? = null

    /** Whether the bundle has `localStorage`, and so must hear when the storage comes or goes. */
    @Volatile
    var usesStorage = false

    /** Set if the bundle follows the app's state. It gets each change, in order, on any thread, and must not block. */
    @Volatile
    var onAppChange: ((AppState) -> Unit)? = null

    @Volatile
    var hasStalled = false

    val isUsable: Boolean get() = session.isUsable && !resources.isStopped

    init {
        session.scripts += this
        session.thread.adopt(resources)
    }

    /** Sends this script a message when its turn comes. May be called on any thread. */
    fun tell(request: Request) = session.tell(ScriptEvent(this, waitsForLoad = true, {}, request))

    /** The same for news of a job that Kotlin runs, which a top-level await may be waiting for. */
    fun tellOfJob(news: KoruWriter) =
        session.tell(ScriptEvent(this, waitsForLoad = false, news::discard) { news.message })

    fun turn(request: Request) {
        when {
            !isUsable -> (request as? ScriptEvent)?.discard?.invoke()
            isLoading && request is ScriptEvent && request.waitsForLoad -> held += request
            else -> turns.exchange(request)?.let(session::report)
        }
    }

    /** Sends what came for it while it was loading beside another script. */
    fun catchUp() {
        while (true) turn(held.removeFirstOrNull() ?: break)
    }

    /** Says whether a timer was due. */
    fun fireTimer(): Boolean {
        val timer = timers.takeDue() ?: return false
        turn { Message.of(Kind.TIMER, timer) }
        return true
    }

    /** Asks for one string, ahead of all that waits in the session's queue. */
    fun askForText(message: Message): String {
        val call = BlockingCall({ message }, isQuick = false, KoruReader::string, origin = null)
        // Nobody waits for this call, so the callbacks that it leads to need other threads.
        turns.exchange(object : Request by call {})?.let { throw it }
        val outcome = (call.inbox.poll() as Event.Finished?)?.outcome ?: session.conversation.cutShort()
        return outcome.getOrThrow() as String
    }

    /** Throws unless the module has loaded, and is the one that the bindings are for. */
    fun greet() {
        loadError?.let { throw it }
        val reply = runCatching { askForText(Message.of(Kind.HELLO)) }
        if (!resources.finishLoading()) throw loadError ?: KoruException("The script was stopped.")
        val checksum = reply.getOrElse { throw KoruException("It does not hold the bridge.", cause = it) }
        if (checksum != session.module.checksum) {
            throw KoruException("It does not match the Kotlin bindings. Generate the library again.")
        }
    }

    /** May be called on any thread. Cancellation handlers are the app's code, which the engine's thread never runs. */
    fun cancelJobs() {
        if (session.thread.isCurrent) callbackThreads.execute(hostJobs::cancelAll) else hostJobs.cancelAll()
    }

    /** Frees all that it holds, while the session goes on. It must not be running. */
    fun release() {
        session.scripts -= this
        cancelJobs()
        session.thread.release(resources)
    }
}
