package koru.internal.storage

import koru.KoruException
import java.io.File
import java.io.FileOutputStream
import java.io.IOException
import java.io.OutputStream
import java.nio.file.Files
import java.nio.file.NoSuchFileException
import java.nio.file.StandardCopyOption.ATOMIC_MOVE
import java.nio.file.attribute.BasicFileAttributes

// Changes to files that lose nothing, whether the process is killed or the disk is full.

private val NO_ROOM = Regex("no space left|not enough space|quota exceeded|file too large", RegexOption.IGNORE_CASE)
private const val ALMOST_NO_BYTES = 65_536L

/** Has [build] make the next version beside this file, and then puts that in its place. */
internal fun File.replaceBy(build: (staged: File) -> Unit) {
    val staged = File("$path.new").apply { delete() }
    try {
        build(staged)
        Files.move(staged.toPath(), toPath(), ATOMIC_MOVE)
    } catch (error: IOException) {
        // The disk is full only until the staged file is gone.
        throw error.asQuotaError(this) ?: error
    } finally {
        staged.delete()
    }
}

internal fun File.replaceContent(write: (OutputStream) -> Unit) = replaceBy { staged ->
    FileOutputStream(staged).use {
        write(it)
        it.fd.sync()
    }
}

/**
 * Renames this file, and gives its new name.
 *
 * @param companions The endings of files that belong to it. They go first, so that none is ever left to the next file.
 */
internal fun File.setAside(companions: List<String> = emptyList()): File {
    val aside = nameAside()
    for (ending in companions + "") {
        File("$path$ending").takeIf { it.exists() }?.let { Files.move(it.toPath(), File("$aside$ending").toPath()) }
    }
    return aside
}

internal fun File.nameAside(): File = generateSequence(1) { it + 1 }.map {
    File(
        if (it ==
            1
        ) {
            "$path.damaged"
        } else {
            "$path.damaged-$it"
        },
    )
}.first { !it.exists() }

/** Null if there is no such file. */
internal fun File.attributes(): BasicFileAttributes? = try {
    if (exists()) Files.readAttributes(toPath(), BasicFileAttributes::class.java) else null
} catch (_: NoSuchFileException) {
    null
}

internal fun File.stamp(): Any? = attributes()?.run { listOf(fileKey(), size(), lastModifiedTime()) }

/** Java gives only the system's message, which may be in any language. */
internal fun IOException.asQuotaError(file: File): KoruException? {
    val isFull = NO_ROOM.containsMatchIn(message.orEmpty()) ||
        file.parentFile?.run { canWrite() && totalSpace > 0 && usableSpace < ALMOST_NO_BYTES } == true
    return if (isFull) quotaError(file, this) else null
}

internal fun quotaError(file: File, cause: Throwable) = KoruException(
    "The disk has no room to change $file, which keeps the items that it had: ${cause.message}",
    "QuotaExceededError",
    cause = cause,
)
