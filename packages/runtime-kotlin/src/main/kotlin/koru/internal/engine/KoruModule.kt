package koru.internal.engine

import koru.KoruException
import koru.KoruObject
import koru.internal.values.KoruErrorHead
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter
import koru.internal.values.readError
import koru.internal.values.writeError

/** What generated code tells the engine of its module. */
internal interface KoruModule {
    /** The absolute name of the resource folder that holds the bundle. */
    val resources: String
    val checksum: String

    /** Whether the `shared` engine has a data directory before the app sets one. */
    val keepsDataByDefault: Boolean get() = false

    /** Whether collectors keep the last good state while a state cannot cross. Otherwise they fail. */
    val survivesBadStates: Boolean get() = false

    /** The wrapper with this number, around a TypeScript object. */
    fun wrap(wrapper: Int, target: KoruTarget): KoruObject? = null

    /** Reads the fields of the typed exception with this number. */
    fun readError(type: Int, head: KoruErrorHead, reader: KoruReader): KoruException? = null

    /** Writes the number of the exception's type, or -1, and its fields. */
    fun writeError(value: KoruException, writer: KoruWriter) = writer.int(-1)
}

/** The package that the library was generated for, whatever a shrinker has renamed. */
internal val KoruModule.packageName: String get() = resources.trim('/').replace('/', '.')

/** @property isCached Whether its bytecode is worth keeping for the next launch. */
internal class ScriptText(val name: String, val bytes: ByteArray, val isCached: Boolean = true)

internal fun KoruModule.resource(name: String): ScriptText {
    val stream =
        checkNotNull(javaClass.getResourceAsStream("$resources/$name")) { "The resource $resources/$name is missing." }
    return ScriptText(name, stream.use { it.readBytes() })
}
