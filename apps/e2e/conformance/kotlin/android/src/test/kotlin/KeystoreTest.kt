import android.security.keystore.KeyProperties
import org.junit.runner.RunWith
import org.robolectric.RobolectricTestRunner
import probes.KoruException
import probes.KoruKeystoreStorage
import java.io.File
import java.security.Security
import kotlin.test.*

@RunWith(RobolectricTestRunner::class)
class KeystoreTest : FolderTest() {
    private val keystore = SoftwareKeystore().also(Security::addProvider)
    private val file = File(folder, "secrets")

    private fun storage() = KoruKeystoreStorage(file, "tokens")

    @AfterTest
    fun removeTheKeystore() = Security.removeProvider(keystore.name)

    @Test
    fun `items come back, under one key that the first write makes`() {
        assertEquals(mapOf(), storage().items)
        assertEquals(0, keystore.requests.size)
        val items = mapOf("token" to "hunter2", "" to "\u0000\ud800😀")
        items.forEach(storage()::set)
        assertEquals(items, storage().items)
        assertFalse("hunter2" in file.readText(Charsets.ISO_8859_1).replace("\u0000", ""))
        val request = keystore.requests.single()
        assertEquals(KeyProperties.PURPOSE_ENCRYPT or KeyProperties.PURPOSE_DECRYPT, request.purposes)
        assertEquals(
            listOf(KeyProperties.BLOCK_MODE_GCM, KeyProperties.ENCRYPTION_PADDING_NONE),
            request.blockModes.toList() + request.encryptionPaddings,
        )
        storage().clear()
        assertEquals(mapOf(), storage().items)
    }

    @Test
    fun `a restored file whose key is gone is set aside, and the storage works`() {
        storage().set("token", "old")
        val restored = file.readBytes()
        keystore.secrets.clear()
        assertEquals(KoruException.STORAGE_KEY_LOST, newsOf(storage()).code)
        assertContentEquals(restored, File("$file.damaged").readBytes())
        storage().set("user", "new")
        assertEquals(mapOf("user" to "new"), storage().items)
    }

    @Test
    fun `an altered or truncated file is set aside`() {
        for (damage in listOf<(ByteArray) -> ByteArray>({ it.apply { this[30]++ } }, { it.copyOf(20) })) {
            storage().set("token", "value")
            file.writeBytes(damage(file.readBytes()))
            assertEquals(KoruException.STORAGE_DAMAGED, newsOf(storage()).code)
            assertEquals(mapOf(), storage().items)
        }
    }

    @Test
    fun `a busy Keystore and a later format are errors that leave the file`() {
        storage().set("token", "value")
        keystore.isBusy = true
        assertEquals("OperationError", assertFailsWith<KoruException> { storage().clear() }.name)
        keystore.isBusy = false
        assertEquals("value", storage().get("token"))
        file.writeBytes(file.readBytes().apply { this["Koru secrets".length] = 2 })
        assertContains(assertFailsWith<KoruException> { storage().keys() }.message, "version 2")
        assertEquals(listOf("secrets", "secrets.lock"), names)
    }

    @Test
    fun `it says so if there is no Keystore, or no alias`() {
        removeTheKeystore()
        assertContains(assertFailsWith<KoruException> { storage().keys() }.message, "no Android Keystore")
        assertFailsWith<IllegalArgumentException> { KoruKeystoreStorage(file, "") }
    }
}
