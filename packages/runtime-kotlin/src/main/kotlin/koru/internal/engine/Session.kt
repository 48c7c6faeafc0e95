package koru.internal.engine

import koru.KoruEngine
import koru.KoruException
import koru.KoruHttpClient
import koru.KoruStorage
import koru.KoruWebSocketClient
import koru.internal.app.AppSettings
import koru.internal.app.DefaultDataDirectory
import koru.internal.http.defaultHttpClient
import koru.internal.http.defaultWebSocketClient
import koru.internal.services.Services
import koru.internal.values.engineClosed
import java.io.File
import java.lang.ref.WeakReference
import java.util.concurrent.ConcurrentHashMap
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

/** All the state of one engine. Its thread refers to it only weakly, so that an engine that is dropped is freed. */
internal class Session(val module: KoruModule) {
    private val ending = AtomicReference<(() -> KoruException)?>()

    /** What an error calls this engine. */
    val label = "engine ${made.incrementAndGet()}"

    val thread = EngineThread(this)
    val conversation = Conversation(this)
    val scriptHandles = ScriptHandles(this)
    val hostHandles = HostHandles()
    val sweeper = Sweeper(this)
    val scriptJobs = ScriptJobs(this)
    val hostJobs = HostJobs(this)
    val watches = Watches(this)
    val wakeups = Wakeups(this)
    val actions = SentActions(this)
    val keptStores = KeptStores(this)
    val services = Services(this)
    val uncaught = UncaughtErrors { onUncaughtError(it) }
    val app = AppSettings(::report)

    /** The wrappers of annotated constants, by member. */
    val constants = ConcurrentHashMap<Int, WeakReference<Any>>()

    @Volatile
    var onUncaughtError: (Throwable) -> Unit = ::printUncaught

    @Volatile
    var onLog: (KoruEngine.LogLevel, String) -> Unit = ::printLog

    @Volatile
    var httpClient: KoruHttpClient? = defaultHttpClient

    /** The default waits until it is needed, since an app may attach its context first. */
    var cacheDirectory: File? by Setting(::defaultCacheDirectory)

    var checksStates: Boolean by Setting { AndroidApp.attached?.isDebuggable == true }

    var webSocketClient: KoruWebSocketClient? by Setting {
        httpClient as? KoruWebSocketClient ?: defaultWebSocketClient
    }

    /** Whether the bundle has `localStorage`, and so must hear when the storage comes or goes. */
    @Volatile
    var usesStorage = false

    @Volatile
    var storage: KoruStorage? = null
        set(value) {
            field = value
            if (usesStorage) tell { Message.of(Kind.STORAGE_CHANGED) }
        }

    @Volatile
    var isClosed = false
        private set

    val isUsable: Boolean get() = ending.get() == null

    /** Why no call can be made, as a new exception; null while the engine works. */
    val failure: KoruException? get() = ending.get()?.invoke()

    /** Gives this engine the defaults that only the `shared` one has. */
    fun becomeShared() {
        if (module.keepsDataByDefault) app.useDefaultDirectory { DefaultDataDirectory.of(module.packageName) }
    }

    /** Sends a message when its turn comes, unless the session has ended. */
    fun tell(request: Request) {
        if (isUsable) thread.enqueue(request)
    }

    fun load() = conversation.ask({ Message.of(Kind.HELLO) }) {}

    fun statistics(): KoruEngine.Statistics = conversation.ask({ sweeper.begin(collects = true) }) { reader ->
        val script = sweeper.finish(reader)
        val jobs = script.jobs + scriptJobs.count + hostJobs.count
        KoruEngine.Statistics(script.handles, scriptHandles.count, hostHandles.count, jobs, thread.timers.count)
    }

    fun report(error: Throwable) {
        if (isUsable && uncaught.add(error)) callbackThreads.execute(uncaught::handOver)
    }

    fun close() {
        isClosed = true
        end(::engineClosed)
    }

    /** Fails all that is under way, and all that comes later. */
    fun end(failure: () -> KoruException) {
        if (!ending.compareAndSet(null, failure)) return
        thread.stop()
        conversation.releaseAll()
        scriptJobs.failAll(failure)
        watches.failAll()
        actions.failAll()
        hostJobs.cancelAll()
        hostHandles.close()
    }
}
