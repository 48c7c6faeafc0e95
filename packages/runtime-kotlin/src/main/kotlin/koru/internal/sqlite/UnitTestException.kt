package koru.internal.sqlite

import androidx.sqlite.SQLiteConnection
import koru.internal.engine.isAndroid
import java.io.ByteArrayOutputStream
import java.io.DataOutputStream
import java.lang.invoke.MethodHandles

/** The driver's native code throws this class if it finds it, and otherwise Android's `SQLException`. */
private const val PREFERRED = "androidx/sqlite/SQLiteException"

/**
 * In the plain unit tests of an Android app, `SQLException` is a stub that drops its message, and with it SQLite's result
 * code. There, this defines the class that the driver prefers. A library cannot simply have that class,
 * since two of them would clash in an app.
 */
internal fun keepMessagesInUnitTests() {
    if (isAndroid || SQLiteConnection::class.java.getResource("/$PREFERRED.class") != null) return
    val sample = runCatching {
        Class.forName("android.database.SQLException").getConstructor(String::class.java).newInstance(PREFERRED)
    }
    if ((sample.getOrNull() as Throwable?)?.message == PREFERRED) return
    // This fails if another library has defined the class, and that one serves as well.
    runCatching {
        val lookupType = MethodHandles.Lookup::class.java
        // Android lacks both methods.
        val lookup = MethodHandles::class.java.getMethod("privateLookupIn", Class::class.java, lookupType)
            .invoke(null, SQLiteConnection::class.java, MethodHandles.lookup())
        lookupType.getMethod("defineClass", ByteArray::class.java).invoke(lookup, classFile())
    }
}

/** An exception whose one constructor passes a message on. Chapter 4 of the JVM's specification has the format. */
private fun classFile(): ByteArray = ByteArrayOutputStream().also { bytes ->
    val file = DataOutputStream(bytes)
    fun shorts(vararg values: Int) = values.forEach(file::writeShort)
    fun constant(tag: Int, vararg parts: Int) = file.writeByte(tag).also { shorts(*parts) }
    // The mark, the version of Java 8, and one more than the number of constants.
    shorts(0xcafe, 0xbabe, 0, 52, 10)
    for (text in listOf(PREFERRED, "java/lang/RuntimeException", "<init>", "(Ljava/lang/String;)V", "Code")) {
        constant(1)
        file.writeUTF(text)
    }
    // Constants 6 to 9: the two classes, the constructor's name and type, and the base's constructor.
    constant(7, 1)
    constant(7, 2)
    constant(12, 3, 4)
    constant(10, 7, 8)
    // A public class without interfaces or fields, and its public constructor.
    shorts(0x21, 6, 7, 0, 0, 1, 1, 3, 4, 1)
    // Its code is aload_0, aload_1, invokespecial #9, return. There are no more attributes.
    shorts(5, 0, 18, 2, 2, 0, 6, 0x2a2b, 0xb700, 0x09b1, 0, 0, 0)
}.toByteArray()
