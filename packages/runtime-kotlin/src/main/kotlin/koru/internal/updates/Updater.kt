package koru.internal.updates

import koru.KoruHttpClient
import koru.KoruUpdates
import koru.internal.engine.KoruModule
import koru.internal.engine.callbackThreads
import koru.internal.http.defaultHttpClient
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.future.future
import kotlinx.coroutines.withContext
import java.io.File
import java.net.URI
import java.time.Duration
import java.util.concurrent.CompletableFuture

private const val MOST_PORT = 65_535

/** What is behind a [KoruUpdates]. */
internal class Updater(
    module: KoruModule,
    private val url: String,
    publicKeys: List<String>,
    directory: File,
    private val timeout: Duration,
) {
    private val store = UpdateStore(directory.absoluteFile, module, TrustedKeys(publicKeys))

    /** An engine keeps this the same as its own, so that nothing here needs to keep the engine alive. */
    @Volatile
    var httpClient: KoruHttpClient? = null

    init {
        require(isHttp(url)) { "The url of KoruUpdates must be an http or https URL, and is \"$url\"." }
        require(timeout > Duration.ZERO) { "The timeout of KoruUpdates must be above zero, and is $timeout." }
        // A process's first signature is slow to verify, so that begins while the app is still making its engine.
        // If it fails, the start fails in the same way, and reports it.
        callbackThreads.execute { runCatching(store::manifest) }
    }

    suspend fun check(): KoruUpdates.Result = withContext(Dispatchers.IO) {
        val client = httpClient ?: defaultHttpClient
        UpdateCheck(store, timeout) { path, mostBytes -> Download(client, url, path, mostBytes) }.run()
    }

    fun checkAsync(): CompletableFuture<KoruUpdates.Result> = CoroutineScope(Dispatchers.IO).future { check() }

    fun launch(report: (Throwable) -> Unit) = UpdateLaunch(store, report)
}

/** OkHttp's own parser is left alone here, since a launch should not load that library. */
private fun isHttp(url: String): Boolean {
    val parsed = runCatching { URI(url) }.getOrNull() ?: return false
    val isPort = parsed.port == -1 || parsed.port in 1..MOST_PORT
    return parsed.scheme?.lowercase() in listOf("http", "https") && parsed.host != null && isPort
}
