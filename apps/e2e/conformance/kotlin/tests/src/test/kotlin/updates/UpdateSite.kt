import conformance.KoruCode
import conformance.KoruEngine
import conformance.KoruHttpClient
import conformance.KoruHttpRequest
import conformance.KoruHttpResponse
import conformance.KoruUpdates
import kotlinx.coroutines.flow.flowOf
import java.io.File
import java.security.Key
import java.security.KeyPair
import java.security.KeyPairGenerator
import java.security.MessageDigest
import java.security.Signature
import java.security.spec.ECGenParameterSpec
import java.util.Base64
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.CopyOnWriteArrayList

const val SITE_URL = "https://updates.invalid/app"

fun newKeys(curve: String = "secp256r1"): KeyPair =
    KeyPairGenerator.getInstance("EC").apply { initialize(ECGenParameterSpec(curve)) }.generateKeyPair()

fun pemOf(der: ByteArray, kind: String = "PUBLIC") =
    "-----BEGIN $kind KEY-----\r\n${Base64.getMimeEncoder().encodeToString(der)}\r\n-----END $kind KEY-----\r\n"

val Key.pem: String get() = pemOf(encoded)

private fun resource(name: String) = checkNotNull(KoruEngine::class.java.getResource("/conformance/$name")).readText()

/** A published folder in memory, which is also the client that serves it. Each update is the built-in script and more. */
class UpdateSite : KoruHttpClient {
    private val keys = newKeys()
    private val release = resource("koru-release.txt")
    private val files = ConcurrentHashMap<String, ByteArray>()
    private val entries = ArrayList<String>()
    val requests = CopyOnWriteArrayList<KoruHttpRequest>()

    fun publish(addition: String = ""): KoruCode.Update {
        val number = entries.size + 1L
        val script = "${resource("koru-bundle.js")}\n$addition // $number".toByteArray()
        val digest = MessageDigest.getInstance("SHA-256").digest(script).toHexString()
        entries.add(0, """{"number":$number,"sha256":"$digest","size":${script.size},"rollout":100}""")
        val payload = """{"module":"C","host":"kotlin","release":"$release","sequence":$number,"updates":$entries}"""
        val signer = Signature.getInstance("SHA256withECDSA").apply { initSign(keys.private) }
        signer.update("koru-update 1\n$payload".toByteArray())
        files["$digest.js"] = script
        files["$release.txt"] =
            "koru-update 1\n${Base64.getEncoder().encodeToString(signer.sign())}\n$payload".toByteArray()
        return KoruCode.Update(number, digest)
    }

    /** Gives the engine updates from here. */
    fun serve(engine: KoruEngine, directory: File, url: String = SITE_URL): KoruUpdates =
        KoruUpdates(url, listOf(newKeys().public.pem, keys.public.pem), directory).also {
            engine.updates = it
            engine.httpClient = this
        }

    override suspend fun send(request: KoruHttpRequest): KoruHttpResponse {
        requests += request
        val file = files[request.url.substringBefore('?').substringAfterLast('/')]
        return KoruHttpResponse(request.url, if (file == null) 404 else 200, body = flowOf(file ?: ByteArray(0)))
    }
}
