package koru.internal.engine

/** Something of the system's that an engine holds until its thread ends. It must not refer to the session. */
internal interface Holding {
    /** The engine has been closed, and [release] will follow. Called on any thread. */
    fun expectRelease()

    /** Called on the engine's thread, also if the engine was only dropped. */
    fun release()
}
