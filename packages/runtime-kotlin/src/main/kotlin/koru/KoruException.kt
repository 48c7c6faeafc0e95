package koru

import kotlin.jvm.JvmOverloads

/**
 * What TypeScript threw, or why a call could not be made.
 *
 * Each error class that a `@throws` names has a subclass, with its fields.
 *
 * @property name Such as `TypeError`.
 * @property code The error's `code` property, if that is a string or a number.
 * @property stack Names TypeScript files and lines. Empty if what was thrown has no stack.
 */
public open class KoruException @JvmOverloads constructor(
    override val message: String,
    public val name: String = "Error",
    public val code: String? = null,
    cause: Throwable? = null,
    public val stack: String = "",
) : RuntimeException(message, cause) {
    /** The stack trace holds TypeScript's frames alone, and the caller's are yet to be added. */
    internal var lacksCallerFrames: Boolean = false

    override fun toString(): String = "${javaClass.name}: $name: $message"

    public companion object {
        /** The [code] of a call on an engine or a wrapper that has been closed, or on what is from before a restart. */
        public const val CLOSED: String = "KORU_CLOSED"

        /** The [code] of every call on an engine whose bundle failed to load. */
        public const val LOAD: String = "KORU_LOAD"

        /** The [code] of the news that TypeScript has reached [KoruEngine.memoryLimit], and of each call until a restart. */
        public const val MEMORY: String = "KORU_MEMORY"

        /** The [code] of the news that TypeScript has not yielded for [KoruEngine.stallTimeout]. */
        public const val STALLED: String = "KORU_STALLED"

        /** The [code] of a failure because a live reload could not carry something over, such as a call under way. */
        public const val RELOADED: String = "KORU_RELOADED"

        /** The [code] of a value that cannot cross. The message starts with its path. */
        public const val VALUE: String = "KORU_VALUE"

        /** The [code] of what [KoruEngine.checksStates] finds. The message starts with the path of the change. */
        public const val CHANGED_IN_PLACE: String = "KORU_CHANGED_IN_PLACE"

        /** The [code] of a call that was refused because engines would wait for each other for ever. */
        public const val DEADLOCK: String = "KORU_DEADLOCK"

        /** The [code] of a call that was refused because Kotlin and TypeScript have called each other too deep. */
        public const val DEPTH: String = "KORU_DEPTH"

        /** The [code] of a failure because the engine has no data directory, or cannot use the one that it was given. */
        public const val DATA_DIRECTORY: String = "KORU_DATA_DIRECTORY"

        /** The [code] of a failure because another engine or process is using the data directory. */
        public const val DATA_IN_USE: String = "KORU_DATA_IN_USE"

        /** The [code] of a database whose path leaves the data directory. */
        public const val DATA_PATH: String = "KORU_DATA_PATH"

        /** The [code] of the news that a storage has set a damaged file aside. */
        public const val STORAGE_DAMAGED: String = "KORU_STORAGE_DAMAGED"

        /** The [code] of the news that a storage has set a file aside, since the Keystore no longer has its key. */
        public const val STORAGE_KEY_LOST: String = "KORU_STORAGE_KEY_LOST"

        /** The [code] of a manifest of updates that none of the app's keys has signed. */
        public const val UPDATE_SIGNATURE: String = "KORU_UPDATE_SIGNATURE"

        /** The [code] of a file that is no manifest of updates, or one in a later format. */
        public const val UPDATE_FORMAT: String = "KORU_UPDATE_FORMAT"

        /** The [code] of a manifest for another module or release, or a script that is not the one that it names. */
        public const val UPDATE_MISMATCH: String = "KORU_UPDATE_MISMATCH"

        /** The [code] of a manifest that is older than one which this device has seen. */
        public const val UPDATE_REPLAY: String = "KORU_UPDATE_REPLAY"

        /** The [code] of a manifest whose time has run out. */
        public const val UPDATE_EXPIRED: String = "KORU_UPDATE_EXPIRED"

        /** The [code] of a download that is longer than it may be. */
        public const val UPDATE_TOO_LARGE: String = "KORU_UPDATE_TOO_LARGE"

        /** The [code] of a download that failed, was refused or was too slow. */
        public const val UPDATE_NETWORK: String = "KORU_UPDATE_NETWORK"

        /** The [code] of a failure to read or write the directory of updates. */
        public const val UPDATE_DISK: String = "KORU_UPDATE_DISK"

        /** The [code] of the news that an update does not load, and has given way to the last good code. */
        public const val UPDATE_FAILED: String = "KORU_UPDATE_FAILED"
    }
}
