package koru

import koru.internal.engine.KoruTarget

/**
 * A TypeScript object, by reference. The same object gives the same wrapper.
 *
 * The engine lets go of the object when its wrapper is closed, or else some time after the wrapper is collected.
 */
public abstract class KoruObject internal constructor(internal val koruTarget: KoruTarget) : KoruReceiver {
    init {
        koruTarget.handle?.views?.add(this)
    }

    /** Whether both stand for the same TypeScript object. */
    final override fun equals(other: Any?): Boolean =
        other is KoruObject && other.koruTarget.handle === koruTarget.handle

    final override fun hashCode(): Int = koruTarget.handle.hashCode()
}
