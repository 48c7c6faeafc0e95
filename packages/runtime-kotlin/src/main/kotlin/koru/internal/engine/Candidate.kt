package koru.internal.engine

import koru.KoruCode
import koru.internal.updates.candidatesFor

internal const val BUNDLE_NAME = "koru-bundle.js"

/**
 * Code that a session may run. All of this is called on the engine's thread. After [willLoad] comes exactly one of
 * [didLoad], [didFail] and [wasAbandoned], unless the process dies first.
 */
internal interface Candidate {
    val identity: KoruCode

    /** What evaluates the code. Throwing here is one way to fail. */
    fun engineFor(session: Session): ScriptEngine

    fun willLoad() {}

    /** The module has got past its top-level await, and fits the bindings. */
    fun didLoad() {}

    /** Its script has been released, and the next candidate is tried. */
    fun didFail(error: Throwable) {}

    /** The engine was closed or restarted during the load. That says nothing about the code, unless it had stalled. */
    fun wasAbandoned(hasStalled: Boolean) {}
}

/** The bundle in the library's own resources. */
internal object BuiltInCode : Candidate {
    override val identity = KoruCode.BuiltIn

    override fun engineFor(session: Session) = session.embeddedEngine(session.module.resource(BUNDLE_NAME))
}

/** What a session tries to start on, in order. Each is asked for only once the one before has failed. */
internal fun Session.candidates(): Sequence<Candidate> = sequence {
    dev?.let { yieldAll(it.candidates()) }
    val updates = engine.updates.takeUnless { dev?.isBuiltInCurrent == true }
    if (updates != null) yieldAll(updates.updater.candidatesFor(this@candidates))
    yield(BuiltInCode)
}

/** An engine in this process, which is to evaluate [bundle]. */
internal fun Session.embeddedEngine(bundle: ScriptText): ScriptEngine {
    desktopEngine.offer()
    val cache = engine.cacheDirectory?.resolve(module.packageName)
    val reloader = dev?.let { module.resource("koru-reloader.js") }
    return QuickJsEngine(module.resource("koru-port.js"), listOfNotNull(reloader, bundle), cache, engine.memoryLimit)
}
