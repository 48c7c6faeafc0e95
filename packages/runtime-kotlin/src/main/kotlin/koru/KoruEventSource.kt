package koru

import kotlinx.coroutines.flow.Flow

/** What has events without being a TypeScript object: a fake, or another implementation of a generated interface. */
public interface KoruEventSource {
    /** The flow of the event that Kotlin calls [name]; null if there is none. */
    public fun koruEvent(name: String): Flow<*>?
}
