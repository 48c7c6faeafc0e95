package koru.internal.engine

import java.io.File
import java.nio.ByteBuffer
import java.nio.file.Files
import java.nio.file.StandardCopyOption
import java.util.zip.CRC32

/** Builds of an app that take turns on one machine each keep their file. */
private const val KEPT_VERSIONS = 4

/** A folder that only this user, or this app, can write to. On Android, the temporary folder is the app's cache. */
internal fun defaultCacheDirectory(): File? {
    val home = System.getProperty("user.home").orEmpty()
    val caches = AndroidApp.attached?.cacheDirectory?.path ?: when {
        isAndroid -> System.getProperty("java.io.tmpdir")
        System.getProperty("os.name").orEmpty().startsWith("Mac") -> "$home/Library/Caches"
        else -> System.getenv("XDG_CACHE_HOME") ?: System.getenv("LOCALAPPDATA") ?: "$home/.cache"
    }
    return File(caches.orEmpty(), "koru").takeIf { it.isAbsolute }
}

/**
 * Keeps compiled scripts from one launch to the next. QuickJS trusts its bytecode, and may crash on any other.
 * So a file holds a checksum, the identity of the engine, and the whole of the source, and is used only if all match.
 * Whatever goes wrong with a file, the script is compiled anew.
 */
internal class BytecodeCache(private val folder: File, private val engine: ByteArray) {
    fun bytecodeOf(script: ScriptText, compile: () -> ByteArray): ByteArray {
        val key = ByteBuffer.allocate(2 * Int.SIZE_BYTES + engine.size + script.bytes.size)
            .putInt(engine.size).put(engine).putInt(script.bytes.size).put(script.bytes).array()
        val file = File(folder, "${script.name}-${checksum(key, 0).toUInt().toString(16)}")
        return runCatching { read(file, key) }.getOrNull()
            ?: compile().also { runCatching { write(file, key, it, script.name) } }
    }

    private fun read(file: File, key: ByteArray): ByteArray? {
        val content = file.readBytes()
        val start = Int.SIZE_BYTES + key.size
        val isSound = ByteBuffer.wrap(content).getInt() == checksum(content, Int.SIZE_BYTES) &&
            content.copyOfRange(Int.SIZE_BYTES, start).contentEquals(key)
        return if (isSound) content.copyOfRange(start, content.size) else null
    }

    private fun write(file: File, key: ByteArray, bytecode: ByteArray, name: String) {
        val content = ByteBuffer.allocate(Int.SIZE_BYTES + key.size + bytecode.size).putInt(0).put(key).put(bytecode)
        content.putInt(0, checksum(content.array(), Int.SIZE_BYTES))
        folder.mkdirs()
        val others = folder.listFiles().orEmpty().filter { it.name.startsWith(name) }
        others.sortedByDescending { it.lastModified() }.drop(KEPT_VERSIONS - 1).forEach { it.delete() }
        val partial = File(folder, "${file.name}.${System.nanoTime()}")
        try {
            partial.writeBytes(content.array())
            Files.move(partial.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE)
        } finally {
            partial.delete()
        }
    }

    private fun checksum(bytes: ByteArray, from: Int) = CRC32().apply {
        update(bytes, from, bytes.size - from)
    }.value.toInt()
}
