package koru.internal.engine

import koru.KoruEngine
import koru.KoruEngine.LogLevel
import koru.KoruHttpClient
import koru.KoruStorage
import koru.KoruUpdates
import koru.KoruWebSocketClient
import koru.internal.app.AppSettings
import koru.internal.app.DefaultDataDirectory
import koru.internal.dev.DevServerAddress
import koru.internal.http.defaultHttpClient
import koru.internal.http.defaultWebSocketClient
import kotlinx.coroutines.asCoroutineDispatcher
import kotlinx.coroutines.asExecutor
import java.io.File
import java.lang.ref.WeakReference
import java.time.Duration
import java.util.Collections
import java.util.WeakHashMap
import java.util.concurrent.Semaphore
import java.util.concurrent.atomic.AtomicInteger
import java.util.concurrent.atomic.AtomicReference
import kotlin.reflect.KProperty

private val made = AtomicInteger()

/** What the app has chosen, which may be null. Until it has chosen, each reading asks [default]. */
private class Setting<T>(default: () -> T) {
    @Volatile
    private var current = default

    operator fun getValue(owner: Any, property: KProperty<*>): T = current()

    operator fun setValue(owner: Any, property: KProperty<*>, value: T) {
        current = { value }
    }
}

/** The part of a [KoruEngine] that outlasts a restart: its settings, and what the app has told it. Any thread may use it. */
internal class Engine(val module: KoruModule) {
    /** What an error calls this engine. */
    val label = "engine ${made.incrementAndGet()}"

    val uncaught = UncaughtErrors { onUncaughtError(it) }

    val app = AppSettings({ session.report(it) }) { state -> session.scripts.forEach { it.onAppChange?.invoke(state) } }

    /** What each lambda that stands for a TypeScript function calls, whichever session it is of. */
    val functions: MutableMap<Any, WeakReference<KoruTarget>> = Collections.synchronizedMap(WeakHashMap())

    /** A session holds this while it has the data directory, so that the next one can wait for it. */
    val directoryTurn = Semaphore(1)

    @Volatile
    var onUncaughtError: (Throwable) -> Unit = ::printUncaught

    @Volatile
    var onLog: (LogLevel, String) -> Unit = ::printLog

    @Volatile
    var httpClient: KoruHttpClient? = defaultHttpClient
        @Synchronized
        set(value) {
            field = value
            updates?.updater?.httpClient = value
        }

    @Volatile
    var updates: KoruUpdates? = null
        @Synchronized
        set(value) {
            val isLate = field == null && value != null && session.runningCode != null && session.isUsable
            field = value
            value?.updater?.httpClient = httpClient
            if (!isLate) return
            val text = "updates was set after $label had loaded, so it applies from restart() on. " +
                "Set it before the first call."
            log(LogLevel.WARN, text)
        }

    /** The default waits until it is needed, since an app may attach its context first. */
    var cacheDirectory: File? by Setting(::defaultCacheDirectory)

    var checksStates: Boolean by Setting { AndroidApp.attached?.isDebuggable == true }

    var webSocketClient: KoruWebSocketClient? by Setting {
        httpClient as? KoruWebSocketClient ?: defaultWebSocketClient
    }

    @Volatile
    var memoryLimit: Long? = null
        set(value) {
            require(value == null || value > 0) { "KoruEngine.memoryLimit must be above 0, or null, but is $value." }
            field = value
        }

    @Volatile
    var stallTimeout: Duration? = null
        set(value) {
            require(value == null || value > Duration.ZERO) {
                "KoruEngine.stallTimeout must be above 0, or null, but is $value."
            }
            field = value
        }

    @Volatile
    var devServer: DevServerAddress? = null
        set(value) {
            val isChanged = value?.url != field?.url
            field = value
            if (isChanged && session.run { thread.hasStarted && isUsable }) {
                log(
                    LogLevel.WARN,
                    "KoruEngine.devServer was set after the first call, so it takes effect at restart().",
                )
            }
        }

    @Volatile
    var storage: KoruStorage? = null
        set(value) {
            field = value
            for (script in session.scripts) if (script.usesStorage) script.tell { Message.of(Kind.STORAGE_CHANGED) }
        }

    private val ownLines by lazy { callbackThreads.asCoroutineDispatcher().limitedParallelism(1).asExecutor() }

    private val present = AtomicReference(Session(this))

    val session: Session get() = present.get()

    /** Gives this engine the defaults that only the `shared` one has. */
    fun becomeShared() {
        if (module.keepsDataByDefault) app.useDefaultDirectory { DefaultDataDirectory.of(module.packageName) }
    }

    fun restart() = present.getAndSet(Session(this)).retire()

    /** Restarts and loads at once, unless the app has closed that session or replaced it. */
    fun startAgain(failed: Session) {
        val next = Session(this)
        if (!present.compareAndSet(failed, next)) return
        failed.retire()
        if (failed.isClosed) next.close() else next.tell { null }
    }

    /** Returns at once, and has [onLog] hear a line of Koru's own. These keep their order. */
    fun log(level: LogLevel, text: String) = ownLines.execute {
        runCatching { onLog(level, text) }.onFailure(::printUncaught)
    }
}
