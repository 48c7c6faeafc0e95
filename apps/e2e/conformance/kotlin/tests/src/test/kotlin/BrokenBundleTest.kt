import conformance.KoruEngine
import conformance.KoruException
import conformance.RecoveryNative
import conformance.shoutNative
import kotlinx.coroutines.runBlocking
import java.io.InputStream
import java.util.concurrent.Callable
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals

/** Gives the code and message with which each kind of call fails. */
class FailingCalls : Callable<List<Pair<String?, String>>> {
    override fun call() = KoruEngine().use { engine ->
        listOf(runCatching { runBlocking { shoutNative("", engine) } }, runCatching { engine.load() })
            .map { it.exceptionOrNull() as KoruException }
            .map { it.code to it.message }
    }
}

/** Gives the code of a failed load, of the next call, and the answer after a restart. */
class FailingCallsAndRestart : Callable<List<Any?>> {
    override fun call() = KoruEngine().use { engine ->
        val codes = List(2) { (runCatching { engine.load() }.exceptionOrNull() as KoruException).code }
        engine.restart()
        codes + RecoveryNative(engine).next()
    }
}

/** Loads a second copy of the library, and of [FailingCalls], with another bundle. */
private class Tampering(private val change: (String) -> String?) : ClassLoader(FailingCalls::class.java.classLoader) {
    override fun loadClass(name: String, resolve: Boolean): Class<*> {
        if (!name.startsWith("conformance.") && !name.startsWith("FailingCalls")) return super.loadClass(name, resolve)
        return synchronized(this) {
            findLoadedClass(name)
                ?: bytesOf("${name.replace('.', '/')}.class").let { defineClass(name, it, 0, it.size) }
        }
    }

    override fun getResourceAsStream(name: String): InputStream? = if (name.endsWith(
            "koru-bundle.js",
        )
    ) {
        change(bytesOf(name).decodeToString())?.byteInputStream()
    } else {
        super.getResourceAsStream(name)
    }

    private fun bytesOf(name: String) = checkNotNull(parent.getResource(name)).readBytes()
}

class BrokenBundleTest {
    @Test
    fun restartAfterFailedLoad() {
        var loads = 0
        val library = Tampering { if (loads++ == 0) "$it\nthrow new Error('on import')" else it }
        val calls = library.loadClass("FailingCallsAndRestart").getConstructor().newInstance() as Callable<*>
        assertEquals(listOf(KoruException.LOAD, KoruException.LOAD, 1L), calls.call())
    }

    @Test
    fun brokenBundle() {
        val changes = mapOf<String, (String) -> String?>(
            "unexpected token" to { "(" },
            "on import" to { "$it\nthrow new Error('on import')" },
            "does not hold the bridge" to { "" },
            "is missing" to { null },
            "does not match" to { it.replace(Regex("(?<=checksum: \")\\w+"), "another") },
        )
        for ((reason, change) in changes) {
            val calls = Tampering(change).loadClass("FailingCalls").getConstructor().newInstance() as Callable<*>
            for ((code, message) in (calls.call() as List<*>).map { it as Pair<*, *> }) {
                assertEquals(KoruException.LOAD, code)
                assertContains("$message", reason)
            }
        }
    }
}
