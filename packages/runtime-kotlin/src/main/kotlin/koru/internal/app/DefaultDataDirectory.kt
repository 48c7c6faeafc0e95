package koru.internal.app

import koru.internal.engine.AndroidApp
import koru.internal.engine.isAndroid
import java.io.File
import java.util.UUID
import java.util.jar.JarFile

/** Android makes an app's cache its temporary folder. That lies beside the app's files. */
private val ANDROID_CACHE = Regex("""(/(?:data|mnt/expand/[^/]+)/(?:data|user/\d+)/[^/]+)/cache""")

/** Where the `shared` engine keeps its data until the app says otherwise. Finding it creates nothing. */
internal object DefaultDataDirectory {
    /** Null if nothing tells which app this is. */
    fun of(module: String): File? = (AndroidApp.attached?.filesDirectory ?: unattached)?.resolve("koru/$module")

    private val unattached: File? by lazy {
        val temporary = System.getProperty("java.io.tmpdir").orEmpty()
        when {
            isAndroid -> ANDROID_CACHE.matchEntire(temporary)?.let { File(it.groupValues[1], "files") }

            // A unit test must neither write to the developer's own data, nor find what its last run left.
            AndroidApp.hasAndroidClasses -> File(temporary, "koru-test-${UUID.randomUUID()}")

            else -> mainClass()?.let { userData()?.resolve(it) }
        }
    }

    private fun userData(): File? {
        val (home, system) = listOf("user.home", "os.name").map { System.getProperty(it).orEmpty() }
        val usual = when {
            system.startsWith("Mac") -> "$home/Library/Application Support"
            system.startsWith("Windows") -> System.getenv("LOCALAPPDATA") ?: "$home/AppData/Local"
            else -> "$home/.local/share"
        }
        return listOfNotNull(System.getenv("XDG_DATA_HOME"), usual).map(::File).find { it.isAbsolute }
    }

    /** A program is known by its main class, since the name of its jar changes with each version. */
    private fun mainClass(): String? {
        val command = System.getProperty("sun.java.command") ?: return null
        val jar = System.getProperty("java.class.path").orEmpty()
        val name = if (jar.isNotEmpty() && "$command ".startsWith("$jar ")) mainClassIn(jar) else command
        return name?.substringBefore(' ')?.substringAfterLast('/')?.ifEmpty { null }
    }

    /** Spring Boot's jars all have one `Main-Class`, and name the app's own as `Start-Class`. */
    private fun mainClassIn(jar: String): String? = runCatching {
        JarFile(jar).use { it.manifest.mainAttributes.run { getValue("Start-Class") ?: getValue("Main-Class") } }
    }.getOrNull()
}
