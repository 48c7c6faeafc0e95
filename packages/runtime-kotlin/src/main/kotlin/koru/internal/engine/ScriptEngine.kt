package koru.internal.engine

/**
 * All that the runtime needs of a JavaScript engine. It is used on one thread, except for [interrupt].
 *
 * [load] and [turn] run the pending promise jobs, and give a `THROW` reply if an error cut the script short.
 */
internal interface ScriptEngine : AutoCloseable {
    /** Whether a debugger may stop the script. */
    val canPause: Boolean get() = false

    /** Evaluates the code that this engine was made for. */
    fun load(host: ScriptHost): Message?

    /** Hands the bridge one message. An empty reply reaches the host only if the message is a `CALL`. */
    fun turn(message: Message, host: ScriptHost): Message?

    fun collectGarbage()

    /** Stops the script that is running, and all later ones. */
    fun interrupt()
}

/**
 * The host's side of an engine that need not be re-entrant.
 *
 * Each function gives what the script gets next: the reply that it is waiting for, which is null if empty, or a
 * message that it must answer first.
 */
internal interface ScriptHost {
    fun onMessage(message: Message): Message?

    fun onReply(reply: Message): Message?

    /** Another `CALL` for this turn, which the engine may ask for if the last has left no promise job. */
    fun nextCall(): Message?

    /** The heap is past its limit, and the script must be interrupted. Called on any thread, and perhaps again. */
    fun onOutOfMemory(limit: Long)
}
