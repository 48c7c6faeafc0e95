package koru.internal.engine

import java.io.File

internal val isAndroid = System.getProperty("java.vm.name") == "Dalvik"

/** The app's `Context`. The library is built for the JVM too, so it reaches Android's public API by reflection. */
internal class AndroidApp private constructor(private val type: Class<*>, private val context: Any) {
    /** Reading this may touch the disk. */
    val cacheDirectory: File? get() = read("getCacheDir") as File?

    /** The same as `getFilesDir`, which would touch the disk. */
    val filesDirectory: File?
        get() {
            val info = read("getApplicationInfo") ?: return null
            return (info.javaClass.getField("dataDir").get(info) as String?)?.let { File(it, "files") }
        }

    val isDebuggable: Boolean
        get() {
            val info = read("getApplicationInfo") ?: return false
            return info.javaClass.getField("flags").getInt(info) and FLAG_DEBUGGABLE != 0
        }

    /** Null if a context in a unit test has no such thing. */
    private fun read(getter: String): Any? = runCatching { type.getMethod(getter).invoke(context) }.getOrNull()

    companion object {
        private const val CONTEXT = "android.content.Context"
        private const val FLAG_DEBUGGABLE = 2

        /** Null unless the app has called `KoruEngine.attach`. */
        @Volatile
        var attached: AndroidApp? = null
            private set

        /** True on Android, and in an Android app's unit tests. */
        val hasAndroidClasses: Boolean
            get() = isAndroid || AndroidApp::class.java.classLoader?.getResource("android/os/Build.class") != null

        /** The languages that the user has chosen, in order. There are none outside Android. */
        fun languageTags(): List<String> = runCatching {
            val list = Class.forName("android.os.LocaleList")
            (list.getMethod("toLanguageTags").invoke(list.getMethod("getDefault").invoke(null)) as String).split(',')
        }.getOrDefault(emptyList())

        /** Throws if what was passed to that member of `KoruEngine` is no context. */
        fun contextClassOf(context: Any, member: String): Class<*> {
            val type = generateSequence<Class<*>>(context.javaClass) { it.superclass }.find { it.name == CONTEXT }
            return requireNotNull(type) { "KoruEngine.$member needs an $CONTEXT, but got a ${context.javaClass.name}." }
        }

        fun attach(context: Any) {
            val type = contextClassOf(context, "attach")
            // An activity would leak. The application's context is null only while the application itself starts.
            attached = AndroidApp(type, AndroidApp(type, context).read("getApplicationContext") ?: context)
        }
    }
}
