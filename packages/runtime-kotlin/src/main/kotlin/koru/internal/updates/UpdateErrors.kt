package koru.internal.updates

import koru.KoruException
import java.io.File
import java.io.IOException

internal fun updateError(code: String, message: String, cause: Throwable? = null) =
    KoruException(message, "UpdateError", code, cause, (cause as? KoruException)?.stack.orEmpty())

internal fun diskError(folder: File, cause: Throwable) =
    updateError(KoruException.UPDATE_DISK, "The updates in $folder cannot be read or written: $cause", cause)

/** Gives a failure of the file system the code that the app is promised. */
internal inline fun <T> onDisk(folder: File, work: () -> T): T = try {
    work()
} catch (error: IOException) {
    throw diskError(folder, error)
} catch (error: KoruException) {
    // A full disk comes in the words of `localStorage`, with the system's own error as its cause.
    throw if (error.code == null) diskError(folder, error.cause ?: error) else error
}
