package koru.internal.app

import koru.KoruException
import koru.internal.values.hasLoneSurrogate
import java.io.File
import java.util.Collections

/** What the app has set, at one moment. Finding a default directory is left to whoever needs it. */
internal data class AppState(
    val isOnline: Boolean = true,
    val isActive: Boolean = true,
    val dataDirectory: () -> File? = { null },
    val environment: Map<String, String>? = null,
)

/**
 * What an app tells its engine of itself. Any thread may use it.
 *
 * @param onChange Gets each new state, in order, and must not block.
 */
internal class AppSettings(private val report: (Throwable) -> Unit, private val onChange: (AppState) -> Unit) {
    /** A directory in which a session has opened a file. It is in use for as long as that session [lasts]. */
    private class Use(val directory: File, val lasts: () -> Boolean)

    @Volatile
    private var state = AppState()
    private var use: Use? = null

    var isOnline: Boolean
        get() = state.isOnline
        set(value) = change { copy(isOnline = value) }

    var isActive: Boolean
        get() = state.isActive
        set(value) = change { copy(isActive = value) }

    var environment: Map<String, String>
        get() = state.environment.orEmpty()
        set(value) {
            val copy = Collections.unmodifiableMap(LinkedHashMap(value))
            for (entry in copy.entries) checkVariable(entry.key, entry.value)
            change { copy(environment = copy) }
        }

    var dataDirectory: File?
        get() = state.dataDirectory()

        @Synchronized
        set(value) {
            val kept = use?.takeIf { it.lasts() }?.directory ?: return change { copy(dataDirectory = { value }) }
            if (value?.absoluteFile?.normalize() == kept.absoluteFile.normalize()) return
            report(
                noDataDirectory(
                    "dataDirectory cannot become $value, since this engine has opened a file in $kept and keeps " +
                        "that folder. Set it before the first call.",
                ),
            )
        }

    fun useDefaultDirectory(find: () -> File?) = change { copy(dataDirectory = find) }

    /** Runs [open] on the data directory. Unless that fails, it cannot be changed for as long as the session [lasts]. */
    fun <T> settleDirectory(lasts: () -> Boolean, open: (File) -> T): T {
        val own = synchronized(this) { dataDirectory?.let { Use(it, lasts) }?.also { if (lasts()) use = it } }
            ?: throw noDataDirectory("This engine has no data directory. Set KoruEngine.dataDirectory.")
        val directory = own.directory
        return runCatching { open(directory) }
            .onSuccess { change { if (lasts()) copy(dataDirectory = { directory }) else this } }
            .onFailure { synchronized(this) { if (use === own) use = null } }
            .getOrThrow()
    }

    /** Gives the present state, with no change between that and [subscribe]. */
    @Synchronized
    fun stateAfter(subscribe: () -> Unit): AppState = state.also { subscribe() }

    @Synchronized
    private fun change(next: AppState.() -> AppState) {
        val changed = state.next()
        if (changed == state) return
        state = changed
        onChange(changed)
    }

    /** A map that was made in Java may hold nulls. */
    private fun checkVariable(name: String?, value: String?) {
        require(name != null && value != null) { "KoruEngine.environment cannot hold null, as it does for $name." }
        require(!hasLoneSurrogate(name) && !hasLoneSurrogate(value)) {
            "KoruEngine.environment must hold Unicode text, but $name has a lone surrogate."
        }
    }
}

internal fun noDataDirectory(message: String, cause: Throwable? = null) =
    KoruException(message, "InvalidStateError", KoruException.DATA_DIRECTORY, cause)
