package koru.internal.updates

import koru.KoruCode
import koru.KoruException
import koru.KoruUpdates.Result
import java.io.IOException
import java.time.Duration

/** One run of `check()`. It changes the store in one turn at its end, or not at all. */
internal class UpdateCheck(
    private val store: UpdateStore,
    private val timeout: Duration,
    private val download: (path: String, mostBytes: Int) -> Download,
) {
    suspend fun run(): Result {
        val (seen, before) = store.inTurn {
            store.removeOtherReleases()
            storedManifest().let { it to it?.let(::tidyAndChoose) }
        }
        val request = download("${store.release}.txt", MOST_MANIFEST_BYTES)
        val manifest = store.verify(request.bytes(timeout) ?: return Result.NothingNew, request.name)
        manifest.checkFresh(seen, request.name)

        val wanted = store.inTurn(isWrite = true) {
            store.makeInstallId()
            store.eligibleIn(manifest).firstOrNull()
        }
        if (wanted == before && manifest.bytes.contentEquals(seen?.bytes)) return Result.NothingNew
        val script = wanted?.takeUnless { store.inTurn { isStored(it) } }?.let { scriptOf(it) }
        val after = store.inTurn(isWrite = true) {
            // Another check may have stored a later manifest meanwhile.
            val later = storedManifest()?.takeIf { it.sequence > manifest.sequence }
            if (later == null) {
                if (script != null) store.addScript(wanted, script)
                store.replaceManifest(manifest)
            }
            tidyAndChoose(later ?: manifest)
        }
        return resultOf(before, after, seen)
    }

    /** A lower number alone is no rollback, since a folder that is published anew counts from 1 again. */
    private fun resultOf(before: Update?, after: Update?, seen: Manifest?): Result {
        if (after?.digest == before?.digest) return Result.NothingNew
        if (after == null) return Result.Rollback(KoruCode.BuiltIn)
        val wasBehind = seen?.updates.orEmpty().dropWhile { it != before }.any { it.code == after.code }
        return if (wasBehind) Result.Rollback(after.code) else Result.Update(after.code)
    }

    private suspend fun scriptOf(update: Update): ByteArray {
        val request = download("code/${update.digest}.js", update.size)
        val script = request.bytes(timeout) ?: throw request.failure(IOException("The server does not have it."))
        return script.also { update.verify(it, request.name) }
    }

    /** Gives the update that the next start would run. */
    private fun tidyAndChoose(manifest: Manifest): Update? =
        store.eligibleIn(manifest).find(::isStored).also { store.removeUnneeded(manifest) }

    private fun storedManifest() = unlessAltered { store.manifest() }

    private fun isStored(update: Update) = unlessAltered { store.scriptOf(update) } != null

    /** A file that fails its verification is as good as none, and this check replaces it. */
    private inline fun <T> unlessAltered(read: () -> T?): T? = try {
        read()
    } catch (error: KoruException) {
        if (error.code == KoruException.UPDATE_DISK) throw error else null
    }
}
