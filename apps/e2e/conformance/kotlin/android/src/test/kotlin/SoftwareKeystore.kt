import android.security.keystore.KeyGenParameterSpec
import java.io.InputStream
import java.io.OutputStream
import java.security.Key
import java.security.KeyStoreSpi
import java.security.Provider
import java.security.SecureRandom
import java.security.UnrecoverableKeyException
import java.security.cert.Certificate
import java.security.spec.AlgorithmParameterSpec
import java.util.Collections
import javax.crypto.KeyGenerator
import javax.crypto.KeyGeneratorSpi
import javax.crypto.SecretKey

/** Stands in for Android's Keystore, which Robolectric lacks. Its keys are the JVM's own. */
@Suppress("DEPRECATION")
class SoftwareKeystore : Provider("AndroidKeyStore", 1.0, "Keys in memory") {
    val secrets = HashMap<String, SecretKey>()
    val requests = ArrayList<KeyGenParameterSpec>()
    var isBusy = false

    init {
        offer("KeyStore", name, ::Store)
        offer("KeyGenerator", "AES", ::Generator)
    }

    private fun offer(type: String, algorithm: String, make: () -> Any) = putService(
        object : Service(this, type, algorithm, "", null, null) {
            override fun newInstance(parameter: Any?) = make()
        },
    )

    private inner class Generator : KeyGeneratorSpi() {
        override fun engineInit(spec: AlgorithmParameterSpec, random: SecureRandom?) {
            requests += spec as KeyGenParameterSpec
        }

        override fun engineGenerateKey(): SecretKey = KeyGenerator.getInstance("AES", "SunJCE")
            .apply { init(requests.last().keySize) }
            .generateKey()
            .also { secrets[requests.last().keystoreAlias] = it }

        override fun engineInit(random: SecureRandom?) = unused()

        override fun engineInit(bits: Int, random: SecureRandom?) = unused()
    }

    private inner class Store : KeyStoreSpi() {
        override fun engineLoad(stream: InputStream?, password: CharArray?) {}

        override fun engineGetKey(alias: String, password: CharArray?): Key? =
            if (isBusy) throw UnrecoverableKeyException("System error") else secrets[alias]

        override fun engineAliases() = Collections.enumeration(secrets.keys)

        override fun engineContainsAlias(alias: String) = alias in secrets

        override fun engineSize() = secrets.size

        override fun engineIsKeyEntry(alias: String) = alias in secrets

        override fun engineIsCertificateEntry(alias: String) = false

        override fun engineDeleteEntry(alias: String) = unused()

        override fun engineGetCertificateChain(alias: String) = unused()

        override fun engineGetCertificate(alias: String) = unused()

        override fun engineGetCreationDate(alias: String) = unused()

        override fun engineGetCertificateAlias(certificate: Certificate) = unused()

        override fun engineSetKeyEntry(alias: String, key: Key, word: CharArray?, chain: Array<Certificate>?) = unused()

        override fun engineSetKeyEntry(alias: String, key: ByteArray, chain: Array<Certificate>?) = unused()

        override fun engineSetCertificateEntry(alias: String, certificate: Certificate) = unused()

        override fun engineStore(stream: OutputStream?, password: CharArray?) = unused()
    }

    private fun unused(): Nothing = throw UnsupportedOperationException()
}
