package koru

import koru.internal.updates.Updater
import java.io.File
import java.time.Duration
import java.util.concurrent.CompletableFuture
import kotlin.jvm.JvmOverloads

/**
 * Downloads what `koru update publish` has signed, for the engines whose [KoruEngine.updates] it is.
 *
 * Making one makes no request, and does not wait for the disk. Any thread may use it.
 *
 * @param url Of the published folder. It may be `http`, since it is the signature that is trusted.
 * @param publicKeys Each is the text of a `public.pem`. A signature by any one of them is enough.
 * @param directory Where downloads are kept, such as `noBackupFilesDir`. Several modules may share it.
 * @param timeout A request fails if so long passes in which neither its end nor 64 KiB of it arrive.
 * @throws IllegalArgumentException If there is no key, one is no public key on the curve P-256, or the URL is not `http`
 * or `https`.
 */
public class KoruUpdates @JvmOverloads constructor(
    url: String,
    publicKeys: List<String>,
    directory: File,
    timeout: Duration = Duration.ofSeconds(30),
) {
    internal val updater: Updater = Updater(KoruBindings, url, publicKeys, directory, timeout)

    /**
     * Asks what is published, and downloads and verifies what this device should run. That runs from the next launch or
     * [KoruEngine.restart] on. It loads no engine, and may be called from the main thread.
     *
     * It goes through the [KoruEngine.httpClient] of the engine that was last given this object, or else the default one.
     *
     * @throws KoruException With a code that starts with `KORU_UPDATE_`. Nothing has changed then.
     */
    public suspend fun check(): Result = updater.check()

    /** As [check], for Java. Cancelling the future cancels the check. */
    public fun checkAsync(): CompletableFuture<Result> = updater.checkAsync()

    /** What a check has changed about the code that the next start runs. */
    public sealed interface Result {
        /** The next start runs what it would have run without this check. */
        public data object NothingNew : Result {
            override fun toString(): String = "nothing new"
        }

        /** The next start runs this later update. */
        public data class Update(val code: KoruCode) : Result {
            override fun toString(): String = code.toString()
        }

        /** An update was withdrawn, and the next start runs this earlier one or the built-in code. */
        public data class Rollback(val code: KoruCode) : Result {
            override fun toString(): String = "rollback to $code"
        }
    }
}
