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

/** What an app tells its engine of itself. Any thread may use it. */
internal class AppSettings(private val report: (Throwable) -> Unit) {
    @Volatile
    private var state = AppState()
    private var watcher: ((AppState) -> Unit)? = null
    private var directoryInUse: File? = null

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
            val kept = directoryInUse ?: return change { copy(dataDirectory = { value }) }
            if (value?.absoluteFile?.normalize() == kept.absoluteFile.normalize()) return
            report(
                noDataDirectory(
                    "dataDirectory cannot become $value, since this engine has opened a file in $kept and keeps " +
                        "that folder. Set it before the first call.",
                ),
            )
        }

    fun useDefaultDirectory(find: () -> File?) = change { copy(dataDirectory = find) }

    /** Runs [open] on the data directory, which can no longer be changed unless that fails. */
    fun <T> settleDirectory(open: (File) -> T): T {
        val directory = synchronized(this) { dataDirectory.also { directoryInUse = it } }
            ?: throw noDataDirectory("This engine has no data directory. Set KoruEngine.dataDirectory.")
        return runCatching { open(directory) }
            .onSuccess { change { copy(dataDirectory = { directory }) } }
            .onFailure { synchronized(this) { directoryInUse = null } }
            .getOrThrow()
    }

    /** Gives the present state. [onChange] gets each later one, in order, and must not block. */
    @Synchronized
    fun watch(onChange: (AppState) -> Unit): AppState = state.also { watcher = onChange }

    @Synchronized
    private fun change(next: AppState.() -> AppState) {
        val changed = state.next()
        if (changed == state) return
        state = changed
        watcher?.invoke(changed)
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
