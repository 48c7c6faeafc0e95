package koru.internal.keystore

import koru.KoruClearableStorage
import koru.KoruException
import koru.internal.storage.Change
import koru.internal.storage.FileItems
import koru.internal.storage.ItemFile
import koru.internal.storage.LateStorage
import koru.internal.storage.Notices
import koru.internal.storage.replaceContent
import koru.internal.storage.setAside
import koru.internal.storage.stamp
import java.io.File
import java.nio.ByteBuffer
import java.security.GeneralSecurityException
import java.security.ProviderException
import javax.crypto.AEADBadTagException
import javax.crypto.Cipher
import javax.crypto.spec.GCMParameterSpec

private const val FORMAT: Byte = 1
private const val CIPHER = "AES/GCM/NoPadding"
private const val NONCE_BYTES = 12
private const val TAG_BYTES = 16
private val MARK = "Koru secrets".toByteArray()
private val HEADER = MARK + FORMAT

/**
 * The file of a `KoruKeystoreStorage`: a mark, a byte for the format's version, a nonce, and the items under AES-GCM,
 * which also vouches for the first two. Each key and value is its length, and that many UTF-16 units.
 */
internal class EncryptedFile(private val file: File, private val key: KeystoreKey, private val notices: Notices) :
    ItemFile {
    override fun stamp(): Any? = file.stamp()

    override fun load(): HashMap<String, String> = usingKeystore {
        val secret = key.find()
        if (!file.exists()) return HashMap()
        val content = file.readBytes()
        val start = HEADER.size + NONCE_BYTES
        if (content.size < start + TAG_BYTES || !content.copyOf(MARK.size).contentEquals(MARK)) {
            return startAgain("is damaged, or is no file of KoruKeystoreStorage", KoruException.STORAGE_DAMAGED)
        }
        checkFormat(content[MARK.size].toUByte().toInt())
        secret
            ?: return startAgain("needs the key ${key.alias}, which this device lacks", KoruException.STORAGE_KEY_LOST)
        val cipher = Cipher.getInstance(CIPHER)
        val nonce = content.copyOfRange(HEADER.size, start)
        cipher.init(Cipher.DECRYPT_MODE, secret, GCMParameterSpec(TAG_BYTES * Byte.SIZE_BITS, nonce))
        cipher.updateAAD(content, 0, HEADER.size)
        try {
            decode(ByteBuffer.wrap(cipher.doFinal(content, start, content.size - start)))
        } catch (_: AEADBadTagException) {
            startAgain("is damaged, or was written under another key than ${key.alias}", KoruException.STORAGE_DAMAGED)
        }
    }

    override fun save(change: Change, before: Map<String, String>) {
        val content = usingKeystore {
            // The Keystore insists on choosing the nonce itself.
            val cipher = Cipher.getInstance(CIPHER).apply { init(Cipher.ENCRYPT_MODE, key.findOrMake()) }
            check(cipher.iv.size == NONCE_BYTES) { "The Keystore chose a nonce of ${cipher.iv.size} bytes." }
            cipher.updateAAD(HEADER)
            HEADER + cipher.iv + cipher.doFinal(encode(change.appliedTo(before)))
        }
        file.replaceContent { it.write(content) }
    }

    private fun checkFormat(version: Int) {
        if (version <= FORMAT) return
        val problem = "has version $version of KoruKeystoreStorage's format, and this library reads $FORMAT"
        throw KoruException("$file $problem. It is left as it is.", "NotSupportedError")
    }

    private fun startAgain(problem: String, code: String) =
        HashMap<String, String>().also { notices.damaged(file, problem, file.setAside(), code) }

    private fun encode(items: Map<String, String>): ByteArray {
        val texts = items.flatMap { listOf(it.key, it.value) }
        val bytes = ByteBuffer.allocate(texts.sumOf { Int.SIZE_BYTES + it.length * Char.SIZE_BYTES })
        for (text in texts) text.forEach(bytes.putInt(text.length)::putChar)
        return bytes.array()
    }

    private fun decode(bytes: ByteBuffer) = HashMap<String, String>().apply {
        fun text() = String(CharArray(bytes.getInt()) { bytes.getChar() })
        while (bytes.hasRemaining()) put(text(), text())
    }

    /** A Keystore that is busy or locked may work later, so its failure sets nothing aside. */
    private inline fun <T> usingKeystore(work: () -> T): T = try {
        work()
    } catch (error: Exception) {
        if (error !is GeneralSecurityException && error !is ProviderException) throw error
        val message = "The Keystore could not use the key ${key.alias} (${error.message}). $file is left as it is."
        throw KoruException(message, "OperationError", cause = error)
    }

    companion object {
        fun storage(file: File, alias: String): KoruClearableStorage {
            require(alias.isNotEmpty()) { "KoruKeystoreStorage needs an alias for its key, and got an empty one." }
            return LateStorage {
                file.canonicalFile.let { real -> FileItems(real) { EncryptedFile(real, KeystoreKey(alias), it) } }
            }
        }
    }
}
