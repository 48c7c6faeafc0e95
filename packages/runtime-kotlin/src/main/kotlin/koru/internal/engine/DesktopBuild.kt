package koru.internal.engine

import java.io.File
import java.nio.file.Files

/**
 * The unit tests of an Android app get the Android build of a native library, and yet run on a developer's machine.
 * For them, this unpacks the desktop build that the generated library carries, and tells its loader where it is.
 *
 * @param home The folder under `_koru` that has the files of the desktop jar.
 * @param properties How the names of the loader's system properties start.
 * @param folderOf Where that jar has the build for a system, given whether the processor is ARM.
 */
internal class DesktopBuild(
    private val home: String,
    private val library: String,
    properties: String,
    private val folderOf: (system: String, isArm: Boolean) -> String,
) {
    /** It is also a lock, which two generated libraries share. */
    private val pathProperty = "$properties.path".intern()
    private val nameProperty = "$properties.name"
    private var isSettled = false

    fun offer() = synchronized(pathProperty) {
        if (isAndroid || isSettled) return
        unpack()
        isSettled = true
    }

    private fun unpack() {
        val name = System.mapLibraryName(library)
        val system = System.getProperty("os.name").orEmpty().lowercase().substringBefore(' ')
        val resource = "${folderOf(system, System.getProperty("os.arch") in setOf("aarch64", "arm64"))}/$name"
        val loader = javaClass.classLoader ?: return
        // A library that the app has named stays. One of ours does not, since no two class loaders may load one file.
        val isChosen = System.getProperty(pathProperty)?.let { !File(it).name.startsWith("koru-$home") } ?: false
        if (isChosen || loader.getResource(resource) != null) return
        val stream = loader.getResourceAsStream("_koru/$home/$resource") ?: return
        val folder = Files.createTempDirectory("koru-$home").toFile().apply { deleteOnExit() }
        stream.use { File(folder, name).apply { deleteOnExit() }.writeBytes(it.readBytes()) }
        System.setProperty(pathProperty, folder.path)
        System.setProperty(nameProperty, name)
    }
}

internal val desktopEngine = DesktopBuild("engine", "quickjs", "com.dokar.quickjs.library") { system, isArm ->
    "jni/${if (system == "mac") "macos" else system}_${if (isArm) "aarch64" else "x64"}"
}
