package koru

/** Enough of a digest to tell one script from another in a log. */
private const val SHOWN_DIGITS = 12

/** Which version of the TypeScript an engine runs. Its text suits a crash report. */
public sealed interface KoruCode {
    /** The code that came with the app. */
    public data object BuiltIn : KoruCode {
        override fun toString(): String = "built-in"
    }

    /**
     * Code that [KoruUpdates] has downloaded.
     *
     * @property number As `koru update list` shows it.
     * @property digest The SHA-256 of the script, in hex.
     */
    public data class Update(val number: Long, val digest: String) : KoruCode {
        override fun toString(): String = "update $number (${digest.take(SHOWN_DIGITS)})"
    }

    /** Code from `koru dev`. */
    public data class DevServer(val digest: String) : KoruCode {
        override fun toString(): String = "dev server (${digest.take(SHOWN_DIGITS)})"
    }
}
