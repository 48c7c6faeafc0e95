package koru.internal.updates

import koru.KoruCode
import koru.KoruException
import koru.KoruJson
import koru.internal.values.parseJson
import java.time.Instant

internal const val MOST_MANIFEST_BYTES = 64 shl 10
private const val MOST_SCRIPT_BYTES = 64L shl 20
private const val MOST_EXACT_NUMBER = (1L shl 53) - 1
private const val FORMAT_NAME = "koru-update "
private const val FIRST_LINE = "${FORMAT_NAME}1\n"
private const val HOST = "kotlin"

/** A digest becomes part of a path and of a URL. */
internal fun isDigest(text: String) = text.length == 64 && text.all { it in '0'..'9' || it in 'a'..'f' }

/**
 * One live update.
 *
 * @property rollout The percentage of devices that get it.
 */
internal data class Update(val number: Long, val digest: String, val size: Int, val rollout: Double) {
    val code: KoruCode get() = KoruCode.Update(number, digest)

    fun reaches(installId: () -> String): Boolean {
        if (rollout >= 100) return true
        val place = sha256("${installId()}:$digest".toByteArray()).take(8).toLong(16)
        return place % 10_000 < Math.round(rollout * 100)
    }

    /** @param source Where the script is from, for the error. */
    fun verify(script: ByteArray, source: Any) {
        if (script.size == size && sha256(script) == digest) return
        throw updateError(KoruException.UPDATE_MISMATCH, "$source is not the script that was signed as $code.")
    }
}

/**
 * What is published for one release. There is none whose signature has not been verified.
 *
 * @property bytes The whole file, with its signatures.
 * @property updates The newest is first.
 */
internal class Manifest private constructor(
    val bytes: ByteArray,
    private val payload: String,
    val sequence: Long,
    private val expires: String?,
    val updates: List<Update>,
) {
    /** Only a download is judged by the clock and by what came before it. What is installed goes on running. */
    fun checkFresh(seen: Manifest?, source: String) {
        if (seen != null && sequence <= seen.sequence && payload != seen.payload) {
            val message = "$source has the sequence number $sequence, and this device has already seen another " +
                "manifest with ${seen.sequence}. It is a stale copy, or the folder was published anew."
            throw updateError(KoruException.UPDATE_REPLAY, message)
        }
        if (expires != null && readingPayload(source) { Instant.parse(expires) } < Instant.now()) {
            val message = "$source expired at $expires, by this device's clock. Publish again to renew it."
            throw updateError(KoruException.UPDATE_EXPIRED, message)
        }
    }

    companion object {
        /** @param source Where the bytes are from, for errors. */
        fun verify(bytes: ByteArray, keys: TrustedKeys, release: String, source: String): Manifest {
            val payload = signedPayload(bytes, keys, source)
            val json = readingPayload(source) { parseJson(payload) }
            if (json.text("release") != release || json.text("host") != HOST) {
                val message = "$source is for the release ${json.text("release")} of ${json.text("module")} in " +
                    "${json.text("host")}, and this app has the release $release in $HOST."
                throw updateError(KoruException.UPDATE_MISMATCH, message)
            }
            return readingPayload(source) {
                val updates = json["updates"] as? KoruJson.Array ?: invalid("updates")
                val expires = json["expires"]?.let { json.text("expires") ?: invalid("expires") }
                Manifest(bytes, payload, json.count("sequence"), expires, updates.items.map(::updateOf))
            }
        }
    }
}

private fun signedPayload(bytes: ByteArray, keys: TrustedKeys, source: String): String {
    // In this character set an index into the text is also one into the bytes.
    val text = String(bytes, Charsets.ISO_8859_1)
    val signaturesEnd = text.indexOf('\n', FIRST_LINE.length)
    if (!text.startsWith(FIRST_LINE) || signaturesEnd < 0) {
        val kind = if (text.startsWith(FORMAT_NAME)) "is damaged, or in a later format" else "is no manifest of updates"
        throw updateError(KoruException.UPDATE_FORMAT, "$source $kind.")
    }
    val payload = bytes.copyOfRange(signaturesEnd + 1, bytes.size)
    val signed = FIRST_LINE.toByteArray() + payload
    val signatures = text.substring(FIRST_LINE.length, signaturesEnd).split(' ').mapNotNull(::base64OrNull)
    if (signatures.none { keys.haveSigned(signed, it) }) {
        throw updateError(KoruException.UPDATE_SIGNATURE, "$source is not signed by any of this app's keys.")
    }
    return String(payload)
}

private inline fun <T> readingPayload(source: String, read: () -> T): T = try {
    read()
} catch (error: RuntimeException) {
    throw updateError(KoruException.UPDATE_FORMAT, "$source is signed, but cannot be read: ${error.message}", error)
}

private fun updateOf(json: KoruJson) = Update(
    json.count("number"),
    json.text("sha256")?.takeIf(::isDigest) ?: invalid("sha256"),
    json.count("size", MOST_SCRIPT_BYTES).toInt(),
    json.number("rollout")?.takeIf { it in 0.0..100.0 } ?: invalid("rollout"),
)

private fun KoruJson.text(name: String) = (this[name] as? KoruJson.Text)?.value

private fun KoruJson.number(name: String) = (this[name] as? KoruJson.Number)?.value

private fun KoruJson.count(name: String, most: Long = MOST_EXACT_NUMBER): Long =
    number(name)?.takeIf { it % 1 == 0.0 && it >= 0 && it <= most }?.toLong() ?: invalid(name)

private fun invalid(name: String): Nothing = throw IllegalArgumentException("It has no valid $name.")
