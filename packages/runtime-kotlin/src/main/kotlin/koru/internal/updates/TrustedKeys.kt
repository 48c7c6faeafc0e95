package koru.internal.updates

import java.math.BigInteger
import java.security.KeyFactory
import java.security.MessageDigest
import java.security.Signature
import java.security.SignatureException
import java.security.spec.X509EncodedKeySpec
import java.util.Base64

private const val PEM_START = "-----BEGIN PUBLIC KEY-----"
private const val PEM_END = "-----END PUBLIC KEY-----"

/** How every uncompressed P-256 key begins in DER. Its two coordinates follow. */
private const val DER_START = "3059301306072a8648ce3d020106082a8648ce3d03010703420004"
private const val COORDINATE_DIGITS = 64

// P-256 is the curve y² = x³ - 3x + b, modulo a prime.
private const val CURVE_PRIME = "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff"
private const val CURVE_B = "5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b"

internal fun sha256(bytes: ByteArray): String = MessageDigest.getInstance("SHA-256").digest(bytes).toHexString()

/** The app's public keys. Their form is checked at once, and the platform's cryptography loads only when it is needed. */
internal class TrustedKeys(texts: List<String?>) {
    private val encoded = texts.mapIndexed { index, text -> derOf(text.orEmpty(), "publicKeys[$index]") }
    private val keys by lazy { encoded.map { KeyFactory.getInstance("EC").generatePublic(X509EncodedKeySpec(it)) } }

    init {
        require(encoded.isNotEmpty()) { "KoruUpdates needs at least one public key. Pass the text of public.pem." }
    }

    /** @param signature ECDSA with SHA-256, in DER. */
    fun haveSigned(message: ByteArray, signature: ByteArray): Boolean = keys.any { key ->
        val verifier = Signature.getInstance("SHA256withECDSA")
        verifier.initVerify(key)
        verifier.update(message)
        try {
            verifier.verify(signature)
        } catch (_: SignatureException) {
            false
        }
    }
}

internal fun base64OrNull(text: String): ByteArray? = runCatching { Base64.getDecoder().decode(text) }.getOrNull()

private fun derOf(text: String, name: String): ByteArray {
    require("PRIVATE KEY" !in text) { "$name is a private key, which must never be in an app. Pass public.pem." }
    val pem = text.trim()
    val body = pem.removeSurrounding(PEM_START, PEM_END).takeIf { it != pem }?.filterNot { it.isWhitespace() }
    val der = requireNotNull(body?.let(::base64OrNull)) { "$name is not one PEM text that starts with $PEM_START." }
    require(isP256(der.toHexString())) { "$name is no key on the curve P-256. Make one with `koru update keygen`." }
    return der
}

/** The JVM takes any two numbers for a key, so a typing error would only show when no signature ever fits. */
private fun isP256(hex: String): Boolean {
    if (!hex.startsWith(DER_START) || hex.length != DER_START.length + 2 * COORDINATE_DIGITS) return false
    val x = BigInteger(hex.substring(DER_START.length, DER_START.length + COORDINATE_DIGITS), 16)
    val y = BigInteger(hex.substring(DER_START.length + COORDINATE_DIGITS), 16)
    val prime = BigInteger(CURVE_PRIME, 16)
    val difference = x * x * x - x - x - x + BigInteger(CURVE_B, 16) - y * y
    return x < prime && y < prime && difference.mod(prime).signum() == 0
}
