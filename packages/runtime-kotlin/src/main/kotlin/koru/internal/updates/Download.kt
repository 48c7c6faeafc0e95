package koru.internal.updates

import koru.KoruException
import koru.KoruHttpClient
import koru.KoruHttpRequest
import koru.KoruHttpResponse
import koru.internal.http.Hop
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.ensureActive
import kotlinx.coroutines.launch
import kotlinx.coroutines.time.delay
import kotlinx.coroutines.withContext
import okhttp3.HttpUrl
import okhttp3.HttpUrl.Companion.toHttpUrl
import java.io.ByteArrayOutputStream
import java.io.IOException
import java.net.UnknownServiceException
import java.time.Duration

private const val MOST_REDIRECTS = 20
private const val LEAST_PROGRESS_BYTES = 64 shl 10
private val REDIRECTS = setOf(301, 302, 303, 307, 308)

/** Some CDNs answer 403 for a file that they lack. */
private val ABSENT = setOf(403, 404)

/** One GET from the published folder, of which neither the length nor the time is left to the server. */
internal class Download(private val client: KoruHttpClient, folder: String, path: String, private val mostBytes: Int) {
    private val url = folder.toHttpUrl().newBuilder().addPathSegments(path).build()
    private val body = ByteArrayOutputStream()

    /** The URL for errors. It has no password and no query, since those may be secret. */
    val name = url.newBuilder().username("").password("").query(null).fragment(null).toString()

    /** Null if the server has no such file. */
    suspend fun bytes(timeout: Duration): ByteArray? = try {
        coroutineScope {
            val watchdog = launch { failWhenSlow(timeout) }
            follow().also { watchdog.cancel() }
        }
    } catch (error: Exception) {
        currentCoroutineContext().ensureActive()
        throw if ((error as? KoruException)?.code == KoruException.UPDATE_TOO_LARGE) error else failure(error)
    }

    fun failure(cause: Throwable): KoruException {
        val isCleartext = cause is UnknownServiceException && cause.message.orEmpty().contains("CLEARTEXT")
        val advice = ". Use https, or allow cleartext for this host in the app's network security configuration."
        val message = "$name could not be downloaded: ${cause.message ?: cause}${if (isCleartext) advice else ""}"
        return updateError(KoruException.UPDATE_NETWORK, message, cause)
    }

    private suspend fun failWhenSlow(timeout: Duration): Nothing {
        do {
            val before = body.size()
            delay(timeout)
        } while (body.size() - before >= LEAST_PROGRESS_BYTES)
        throw IOException("Less than 64 KiB arrived in ${timeout.toMillis() / 1000.0} s.")
    }

    /** With a hop, Koru's clients leave redirects to this code, and keep the app's credentials from other origins. */
    private suspend fun follow(): ByteArray? {
        var target = url
        var hasLeftOrigin = false
        repeat(MOST_REDIRECTS + 1) {
            val hop = Hop(target.toString(), hasLeftOrigin, emptyList())
            val request = KoruHttpRequest(hop.url, headers = listOf("cache-control" to "no-cache"))
            var response: KoruHttpResponse? = null
            try {
                // It is noted inside, since a cancellation on the way out would drop the result.
                val head = withContext(hop) { client.send(request).also { response = it } }
                target = head.takeIf { hop.mayRedirect }?.let { redirectOf(it, target) } ?: return read(head)
            } finally {
                response?.onClose?.invoke()
            }
            hasLeftOrigin = hasLeftOrigin || target.resolve("/") != url.resolve("/")
        }
        throw IOException("It redirects more than $MOST_REDIRECTS times.")
    }

    private fun redirectOf(response: KoruHttpResponse, from: HttpUrl): HttpUrl? {
        val location = response.headers.find { (name) -> name.equals("location", ignoreCase = true) }
        return location?.takeIf { response.status in REDIRECTS }?.let { from.resolve(it.second) }
    }

    private suspend fun read(response: KoruHttpResponse): ByteArray? {
        if (response.status in ABSENT) return null
        if (response.status != 200) throw IOException("The server answered with the status ${response.status}.")
        response.body.collect { chunk ->
            if (chunk.size > mostBytes - body.size()) {
                throw updateError(KoruException.UPDATE_TOO_LARGE, "$name is longer than its limit of $mostBytes bytes.")
            }
            body.write(chunk)
        }
        return body.toByteArray()
    }
}
