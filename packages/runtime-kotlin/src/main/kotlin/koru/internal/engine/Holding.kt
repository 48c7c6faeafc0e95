package koru.internal.engine

/** Something of the system's that a session holds until its thread ends. It must not refer to the session. */
internal interface Holding {
    /** The session has ended, and [release] will follow. Called on any thread. */
    fun expectRelease()

    /** Called on the engine's thread, also if the engine was only dropped. */
    fun release()
}
