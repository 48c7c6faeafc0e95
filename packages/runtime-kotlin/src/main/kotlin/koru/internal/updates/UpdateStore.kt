package koru.internal.updates

import koru.KoruException
import koru.internal.engine.KoruModule
import koru.internal.engine.packageName
import koru.internal.engine.resource
import koru.internal.storage.FileTurns
import koru.internal.storage.replaceContent
import java.io.File
import java.util.UUID

/** The version of the store's format. It starts the name of a release's folder. */
private const val FORMAT = 1
private const val MANIFEST = "manifest.txt"

/**
 * One module's downloads, laid out as docs/updates.md says. Nothing that is read from it is trusted.
 *
 * A file is only ever replaced whole, and a script is in place before the manifest that names it. Each change is made [inTurn].
 */
internal class UpdateStore(directory: File, private val module: KoruModule, private val keys: TrustedKeys) {
    val root = File(directory, "${module.packageName}.updates")
    val release: String by lazy { String(module.resource("koru-release.txt").bytes) }
    private val folder by lazy { File(root, "$FORMAT-$release") }
    private val turns by lazy { FileTurns(root.canonicalFile) }
    private val installId = File(root, "install-id")

    /** The same bytes need not have their signature verified twice. */
    private var lastVerified: Manifest? = null

    /** Keeps other threads and processes out. No turn waits for the network. */
    fun <T> inTurn(isWrite: Boolean = false, work: () -> T): T = onDisk(root) { turns.take(isWrite, work) }

    @Synchronized
    fun verify(bytes: ByteArray, source: String): Manifest = lastVerified?.takeIf { it.bytes.contentEquals(bytes) }
        ?: Manifest.verify(bytes, keys, release, source).also { lastVerified = it }

    /** Null if none is stored. */
    fun manifest(): Manifest? {
        val file = File(folder, MANIFEST)
        return read(file, MOST_MANIFEST_BYTES)?.let { verify(it, file.path) }
    }

    /** The updates that this device may run, the best first. */
    fun eligibleIn(manifest: Manifest): List<Update> = manifest.updates.filter { update ->
        update.reaches { read(installId, MOST_MANIFEST_BYTES)?.let(::String).orEmpty().trim() } &&
            !marksOf(update).hasFailed
    }

    /** Null if it is not stored. One that has been altered is removed, so that the next check downloads it again. */
    fun scriptOf(update: Update): ByteArray? {
        val file = fileOf(update)
        return try {
            read(file, update.size)?.also { update.verify(it, file) }
        } catch (error: KoruException) {
            file.delete()
            throw error
        }
    }

    fun marksOf(update: Update) = LoadMarks(folder, update.digest)

    /** The id only decides which rollouts reach this device, and never leaves it. */
    fun makeInstallId() {
        if (installId.length() == 0L) write(installId, UUID.randomUUID().toString().toByteArray())
    }

    fun addScript(update: Update, script: ByteArray) = write(fileOf(update), script)

    fun replaceManifest(manifest: Manifest) = write(File(folder, MANIFEST), manifest.bytes)

    /** Keeps the best stored update, and those behind it as far as one that is known to load. Failures are remembered. */
    fun removeUnneeded(manifest: Manifest) {
        val stored = eligibleIn(manifest).distinctBy { it.digest }.filter { fileOf(it).exists() }
        val untried = stored.drop(1).takeWhile { !marksOf(it).hasLoaded }
        val kept = stored.take(untried.size + 2).map { it.digest }
        for (name in folder.list().orEmpty()) {
            val isNeeded = name == MANIFEST || name.endsWith(LoadMarks.FAILED) || name.substringBefore('.') in kept
            if (!isNeeded || name.endsWith(".new")) File(folder, name).delete()
        }
    }

    /** What was downloaded for another version of the app can never run in this one. */
    fun removeOtherReleases() {
        for (name in root.list().orEmpty()) {
            if (name == folder.name || !isDigest(name.substringAfter('-'))) continue
            File(root, name).apply { listFiles()?.forEach { it.delete() } }.delete()
        }
    }

    private fun fileOf(update: Update) = File(folder, "${update.digest}.js")

    /** Null if there is no such file. One that is too long is given as empty, which no verification accepts. */
    private fun read(file: File, mostBytes: Int): ByteArray? = when {
        !file.exists() -> null
        file.length() > mostBytes -> ByteArray(0)
        else -> onDisk(root) { file.readBytes() }
    }

    private fun write(file: File, bytes: ByteArray) {
        file.parentFile?.mkdirs()
        file.replaceContent { it.write(bytes) }
    }
}
