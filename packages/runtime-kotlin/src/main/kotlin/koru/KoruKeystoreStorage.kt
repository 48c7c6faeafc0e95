package koru

import koru.internal.keystore.EncryptedFile
import java.io.File

/**
 * Keeps its items in a file that is encrypted under a key in Android's Keystore. It is meant for tokens and other small
 * secrets, since each change replaces the file whole.
 *
 * The key never leaves the device, so a file that a backup has restored cannot be read. It is then set aside, the storage
 * starts empty, and [KoruEngine.onUncaughtError] gets an exception with the code [KoruException.STORAGE_KEY_LOST].
 *
 * @param alias The key's name in the Keystore. The first write makes the key.
 * @throws IllegalArgumentException If the alias is empty.
 */
public class KoruKeystoreStorage(file: File, alias: String) : KoruClearableStorage by EncryptedFile.storage(file, alias)
