package koru.internal.keystore

import android.security.keystore.KeyGenParameterSpec
import android.security.keystore.KeyProperties
import koru.KoruException
import java.security.KeyStore
import java.security.KeyStoreException
import javax.crypto.KeyGenerator
import javax.crypto.SecretKey

private const val PROVIDER = "AndroidKeyStore"
private const val KEY_BITS = 256

/** An AES key in Android's Keystore. */
internal class KeystoreKey(val alias: String) {
    /** Null if there is none. */
    fun find(): SecretKey? {
        val store = try {
            KeyStore.getInstance(PROVIDER).apply { load(null) }
        } catch (error: KeyStoreException) {
            val advice = "Outside Android, and in unit tests, use another KoruStorage."
            throw KoruException("There is no Android Keystore here. $advice", "NotSupportedError", cause = error)
        }
        val key = store.getKey(alias, null) ?: return null
        return key as? SecretKey ?: throw KeyStoreException("it is no secret key, so choose another alias")
    }

    /** Two storages may have one alias, also in two libraries, and the second key would replace the first. */
    fun findOrMake(): SecretKey = synchronized("koru: key $alias".intern()) { find() ?: KeyMaker.make(alias) }
}

/** The JVM loads Android's classes with this one, so it stays apart from the check that there is a Keystore. */
private object KeyMaker {
    fun make(alias: String): SecretKey {
        val description =
            KeyGenParameterSpec.Builder(alias, KeyProperties.PURPOSE_ENCRYPT or KeyProperties.PURPOSE_DECRYPT)
                .setBlockModes("GCM")
                .setEncryptionPaddings("NoPadding")
                .setKeySize(KEY_BITS)
                .build()
        return KeyGenerator.getInstance("AES", PROVIDER).apply { init(description) }.generateKey()
    }
}
