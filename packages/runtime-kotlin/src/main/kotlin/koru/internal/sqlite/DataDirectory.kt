package koru.internal.sqlite

import koru.KoruException
import koru.internal.app.noDataDirectory
import java.io.File
import java.io.IOException
import java.net.URI
import java.net.URLEncoder
import java.nio.file.Files
import java.nio.file.InvalidPathException
import java.nio.file.LinkOption.NOFOLLOW_LINKS
import java.nio.file.Path
import java.nio.file.Paths
import java.nio.file.attribute.PosixFilePermissions

/** What SQLite adds to the name of a database, for the files that it keeps beside it. */
internal val SIDE_FILES = listOf("-wal", "-shm", "-journal")

/** An engine's data directory, which this makes and locks. No path that it resolves leaves it. */
internal class DataDirectory(chosen: File) {
    private val root: Path = using(chosen) { make(chosen.toPath().toAbsolutePath()).toRealPath() }

    val lock = DirectoryLock(root.toFile()).also { using(chosen, it::acquire) }

    /** The file of a database. Its folder is made, unless it is only to be read. */
    fun database(path: String, isReadOnly: Boolean): Path =
        using(path) { resolveFile(path).also { if (!isReadOnly) Files.createDirectories(it.parent) } }

    fun list(path: String): List<String> = using(path) {
        val folder = resolve(path).takeIf { Files.isDirectory(it) } ?: return@using emptyList()
        Files.newDirectoryStream(folder).use { files -> files.map(::nameOf).sorted() }
    }

    fun remove(path: String) = using(path) {
        val file = resolveFile(path)
        for (ending in listOf("") + SIDE_FILES) Files.deleteIfExists(below(file.parent, nameOf(file) + ending))
    }

    private fun resolveFile(path: String): Path = resolve(path).also {
        // SQLite would open and close the lock's file, and so drop the lock.
        if (it == root || root.relativize(it).toString().equals(DirectoryLock.NAME, ignoreCase = true)) {
            throw refusal("The path \"$path\" cannot be that of a database.")
        }
    }

    /** Follows the links in the part that exists. One that leads nowhere could lead anywhere later. */
    private fun resolve(path: String): Path {
        if ('\u0000' in path) throw refusal("A path cannot hold the character U+0000.")
        val named = below(root, path).normalize()
        if (named.startsWith(root) && !File(path).isAbsolute) {
            val existing = generateSequence(named) { it.parent }.first { Files.exists(it, NOFOLLOW_LINKS) }
            val real = existing.takeIf { Files.exists(it) }?.toRealPath()?.resolve(existing.relativize(named))
            if (real != null && real.startsWith(root)) return real
        }
        throw refusal("The path \"$path\" leaves the data directory.")
    }

    /** A JVM without a locale, as in many containers, takes only ASCII in a name. In a URI it takes any bytes. */
    private fun below(folder: Path, path: String): Path {
        val parts = path.split('/').filter {
            it.isNotEmpty()
        }.map { URLEncoder.encode(it, "UTF-8").replace("+", "%20") }
        return Paths.get(URI((listOf(folder.toUri().toString().trimEnd('/')) + parts).joinToString("/")))
    }

    private fun nameOf(file: Path) = file.toUri().path.trimEnd('/').substringAfterLast('/')

    private fun refusal(message: String) = KoruException(message, "SecurityError", KoruException.DATA_PATH)

    private fun make(directory: Path): Path {
        if (Files.isDirectory(directory)) return directory
        Files.createDirectories(directory)
        // Not every file system has these permissions.
        runCatching { Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwx------")) }
        return directory
    }

    private fun <T> using(place: Any, work: () -> T): T = try {
        work()
    } catch (error: IOException) {
        throw noDataDirectory("\"$place\" cannot be used for data: $error", error)
    } catch (error: InvalidPathException) {
        throw noDataDirectory("\"$place\" is no path that this system can use: ${error.reason}", error)
    }
}
