package koru

import koru.internal.app.AndroidSystem
import koru.internal.dev.DevServerAddress
import koru.internal.engine.AndroidApp
import koru.internal.engine.Engine
import koru.internal.engine.Session
import java.io.File
import java.lang.Runnable
import java.time.Duration
import kotlin.jvm.JvmOverloads
import kotlin.jvm.JvmStatic

/**
 * One instance of the module, with state of its own. It runs on a thread of its own, and may be used from any other.
 *
 * It loads at first use. Its wrappers and active calls keep it alive; its timers do not.
 */
public class KoruEngine : AutoCloseable {
    private val engine = Engine(KoruBindings)

    internal val session: Session get() = engine.session

    /**
     * Gets errors that nobody handles, such as those of timers and unhandled rejections, one at a time and in order.
     * In edition 2 it also hears of each state that cannot cross. By default they are printed.
     */
    public var onUncaughtError: (Throwable) -> Unit by engine::onUncaughtError

    /** Gets each line from `console`, while TypeScript waits. By default they are printed. */
    public var onLog: (LogLevel, String) -> Unit by engine::onLog

    /** What `fetch`, `EventSource` and `XMLHttpRequest` go through. Null turns them off, and `WebSocket` too. */
    public var httpClient: KoruHttpClient? by engine::httpClient

    /** What `WebSocket` goes through. Null turns it off. Until it is set, [httpClient] serves if it can, or else OkHttp. */
    public var webSocketClient: KoruWebSocketClient? by engine::webSocketClient

    /** Where `localStorage` keeps its items. Without one that global is absent. Set it before the first call. */
    public var storage: KoruStorage? by engine::storage

    /**
     * Where the compiled module is kept, for a faster start from the second launch on. Null turns that off.
     *
     * By default it is in the app's cache, or the user's. Nobody else may be able to write there. Set it before the first call.
     */
    public var cacheDirectory: File? by engine::cacheDirectory

    /**
     * Where `indexedDB` and `node:sqlite` keep their files. It is made at first use, and serves one engine at a time.
     *
     * It is null until it is set, but for the [shared] engine in edition 2, which has a folder that is private to the app.
     * Set it before the first call. Once a file is open it stays, and [onUncaughtError] hears of an attempt to change it.
     */
    public var dataDirectory: File?
        get() = engine.app.dataDirectory
        set(value) {
            engine.app.dataDirectory = value
        }

    /**
     * What `process.env` and `import.meta.env` hold. The map is copied. Set it before the first call.
     *
     * @throws IllegalArgumentException If a name or a value is no Unicode text.
     */
    public var environment: Map<String, String>
        get() = engine.app.environment
        set(value) {
            engine.app.environment = value
        }

    /** What `navigator.onLine` gives. It is true until it is set. Each change fires `online` or `offline`. */
    public var isOnline: Boolean
        get() = engine.app.isOnline
        set(value) {
            engine.app.isOnline = value
        }

    /** Whether the app is in front. It is true until it is set. Each change fires `visibilitychange`, and `focus` or `blur`. */
    public var isActive: Boolean
        get() = engine.app.isActive
        set(value) {
            engine.app.isActive = value
        }

    /**
     * Whether to look for a part of a state that was changed in place beneath a new root, which edition 2 would not show.
     * [onUncaughtError] hears its path. Each change then costs more than a whole copy of the state.
     *
     * It is on if the context given to [attach] is that of a debuggable app. Set it before a state is first used.
     */
    public var checksStates: Boolean by engine::checksStates

    /**
     * How many bytes the JavaScript heap may take. Null, the default, is no limit. Set it before the first call, or a [restart].
     *
     * A script that needs more is stopped, even if it catches the failure. [onUncaughtError] then hears
     * [KoruException.MEMORY], and every call fails with that until a restart.
     *
     * @throws IllegalArgumentException If it is not above 0.
     */
    public var memoryLimit: Long? by engine::memoryLimit

    /**
     * How long TypeScript may run without yielding before [onUncaughtError] hears [KoruException.STALLED], once for each
     * stall. The script goes on. Its waits for the app's callbacks do not count. Null, the default, turns this off.
     *
     * @throws IllegalArgumentException If it is not above 0.
     */
    public var stallTimeout: Duration? by engine::stallTimeout

    /**
     * Where the engine looks for code that is newer than the built-in bundle. Set it before the first call: it applies
     * from the next start on, and a start never waits for the network.
     *
     * [onUncaughtError] hears of a stored update that is altered or does not load. The last good code then runs instead.
     */
    public var updates: KoruUpdates? by engine::updates

    /**
     * The URL that `koru dev` prints, such as `http://127.0.0.1:8123`. The engine then starts on that server's code, and
     * reloads at each save. Without a server it starts on its own code, and connects when one comes.
     *
     * Set it before the first call, or a [restart]. Android ignores it unless the context given to [attach] is that of a
     * debuggable app, and says so to [onLog].
     *
     * @throws IllegalArgumentException If it is no URL with the scheme `http` or `https`.
     */
    public var devServer: String?
        get() = engine.devServer?.url
        set(value) {
            engine.devServer = value?.let(::DevServerAddress)
        }

    /** Which code the engine runs. Null until it has begun to load. Reading this loads nothing, and never waits. */
    public val runningCode: KoruCode? get() = session.runningCode

    /** Whether [close] has been called, and no [restart] since. */
    public val isClosed: Boolean get() = session.isClosed

    /**
     * Has [isOnline] follow Android's default network, and [isActive] whether the app has a started activity.
     * It starts no engine, and keeps none alive.
     *
     * Call it from `Application.onCreate`. Android does not tell of activities that have started before the first call,
     * so at a later time pass the one that is in front.
     *
     * @param context Any `android.content.Context`. Only the application's own is kept.
     * @throws IllegalArgumentException If it is none.
     * @throws IllegalStateException If the manifest lacks the permission `ACCESS_NETWORK_STATE`.
     */
    public fun followSystem(context: Any) {
        AndroidApp.contextClassOf(context, "followSystem")
        AndroidSystem.lead(engine.app, context)
    }

    /** Loads the module now, rather than at first use. Blocks meanwhile. */
    public fun load(): Unit = session.load()

    /**
     * Returns at once, and runs [action] when the engine gets to it. This is for functions and static members, and
     * otherwise as [KoruReceiver.withoutWaiting].
     */
    @JvmOverloads
    public fun withoutWaiting(onFailure: ((Throwable) -> Unit)? = null, action: Runnable): Unit =
        session.actions.send(onFailure, action::run)

    /** What the engine holds on to, for finding leaks. Runs the collector of the JavaScript heap. */
    public fun statistics(): Statistics = session.statistics()

    /**
     * Drops the running script as [close] does, and has the next use load the module afresh. All settings stay.
     *
     * Returns at once, on any thread and in any callback. It also works while a script spins, after a failed load and
     * after [close]. What the old script gave out, such as wrappers and flows, fails with [KoruException.CLOSED].
     */
    public fun restart(): Unit = engine.restart()

    /**
     * Fails every active and every later call with a [KoruException], and frees all that the engine holds.
     *
     * Returns at once. TypeScript that is running is interrupted, and no `finally` of it runs.
     */
    override fun close(): Unit = session.close()

    /** How serious a line from `console` is. */
    public enum class LogLevel { DEBUG, INFO, WARN, ERROR }

    /**
     * @property scriptHandles TypeScript objects and functions that are kept alive for Kotlin.
     * @property wrapperHandles The Kotlin side of those.
     * @property hostHandles Kotlin values that are kept alive for TypeScript.
     * @property jobs Calls and streams under way, in either direction, counted on both sides.
     * @property timers Timers that have yet to fire.
     */
    public data class Statistics(
        val scriptHandles: Int,
        val wrapperHandles: Int,
        val hostHandles: Int,
        val jobs: Int,
        val timers: Int,
    )

    public companion object {
        /** The engine of every constructor and function that is given no other. */
        @JvmStatic
        public val shared: KoruEngine = KoruEngine().also { it.engine.becomeShared() }

        /**
         * Tells every engine of this library which Android app it runs in. Call it once, from `Application.onCreate`.
         * It is optional, touches no disk, and starts no engine.
         *
         * @param context Any `android.content.Context`. Only the application's own is kept.
         * @throws IllegalArgumentException If it is none.
         */
        @JvmStatic
        public fun attach(context: Any): Unit = AndroidApp.attach(context)
    }
}
