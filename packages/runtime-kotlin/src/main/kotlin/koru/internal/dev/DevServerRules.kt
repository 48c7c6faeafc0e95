package koru.internal.dev

import koru.internal.engine.AndroidApp
import java.net.ProtocolException
import java.net.URI
import java.net.UnknownHostException
import java.net.UnknownServiceException
import javax.net.ssl.SSLException

private val LACKS_PERMISSION = Regex("INTERNET permission|EPERM|EACCES")
private const val LAST_PORT = 65_535

/** Where `koru dev` listens. Throws if [url] cannot be that. */
internal class DevServerAddress(val url: String) {
    private val parts = runCatching { URI(url) }.getOrNull()
        ?.takeIf { it.scheme?.lowercase() in setOf("http", "https") && it.host != null }
        ?.takeIf { it.port == -1 || it.port in 1..LAST_PORT }
        ?: throw IllegalArgumentException(
            "KoruEngine.devServer must be the URL that koru dev prints, such as http://127.0.0.1:8123, but is \"$url\".",
        )

    val socketUrl = "ws" + url.drop("http".length).substringBefore('#')

    /** Without the path, which may be a secret. */
    override fun toString(): String = parts.host + if (parts.port < 0) "" else ":${parts.port}"

    /** What to do about a connection that could not be made. Null if the server may just not be running. */
    fun adviceOn(error: Throwable): String? {
        val causes = generateSequence(error) { it.cause }.take(8).toList()
        return when {
            causes.any { it is UnknownServiceException && "CLEARTEXT" in it.message.orEmpty() } ->
                "Android does not let this app reach the dev server at $this without TLS. Set " +
                    "android:usesCleartextTraffic=\"true\" on the <application> in src/debug/AndroidManifest.xml, " +
                    "or permit that host in the debug build's network security configuration."

            causes.any { it is SecurityException || LACKS_PERMISSION.containsMatchIn(it.message.orEmpty()) } ->
                "This app may not reach the dev server at $this. On Android, add " +
                    "<uses-permission android:name=\"android.permission.INTERNET\" /> to src/debug/AndroidManifest.xml."

            error is ProtocolException || error is SSLException || error is UnknownHostException ->
                "The dev server at $this cannot be reached. Use the whole URL that koru dev prints. $error"

            else -> null
        }
    }
}

/** Why this app may not run code from a dev server. Null if it may. */
internal fun devServerRefusal(): String? {
    val app = AndroidApp.attached
    return when {
        app != null -> "KoruEngine.devServer is ignored, since this app is not debuggable.".takeUnless {
            app.isDebuggable
        }

        AndroidApp.hasAndroidClasses ->
            "KoruEngine.devServer is ignored, since nothing shows that this app is debuggable. " +
                "Call KoruEngine.attach(context) before the first call."

        else -> null
    }
}

/** What the server's terminal calls this app. */
internal fun deviceName(): String = runCatching {
    Class.forName("android.os.Build").getField("MODEL").get(null) as String
}
    .getOrElse { "JVM on ${System.getProperty("os.name")}" }
