package koru.internal.engine

import koru.internal.dev.DevLink
import koru.internal.values.failedToLoad

/** Gives the session the first script that loads, on the engine's thread. If none does, the last failure ends it. */
internal fun Session.startScript() {
    dev = DevLink.of(this)
    // Whoever has ended the session meanwhile may not have seen the link, so that must stay unopened.
    if (!isUsable) return
    var lastError: Throwable? = null
    for (code in candidates()) {
        if (!isUsable) return
        code.willLoad()
        runningCode = code.identity
        val outcome = runCatching { loadAlone(code) }
        if (!isUsable) return code.wasAbandoned(scripts.any { it.hasStalled })
        outcome.onSuccess {
            script = it
            actions.isReady = true
            return code.didLoad()
        }.onFailure {
            scripts.forEach(Script::release)
            code.didFail(it)
            lastError = it
        }
    }
    val error = checkNotNull(lastError)
    end { failedToLoad(error) }
}

private fun Session.loadAlone(code: Candidate): Script {
    val script = Script(this, code)
    script.turns.load()
    thread.awaitModule(script)
    script.greet()
    return script
}
