import kotlinx.coroutines.*
import second.*
import second.testing.FakeCellarNative
import kotlin.test.*

class AwaitingTest : SecondTest() {
    @Test
    fun awaitedCalls() = test {
        val kettle = KettleNative.fetch(engine = engine)
        assertEquals("1.5 l at 100", kettle.boil())
        assertTrue(kettle.ready())
        assertEquals("Acme", KettleNative.brand(engine))
        assertEquals("mint for 3", steepNative("mint", engine = engine))
        assertEquals(listOf("undefined", "null"), listOf(kettle.label(), kettle.label(KoruNull)))
        assertEquals("1.5 l", kettle.readText())
        assertEquals(2.0, kettle.spouts()[0].cup().cup().await())
        assertEquals(0.5, assertFailsWith<DryError> { KettleNative(engine = engine).boil() }.missing)

        val job = launch { kettle.keepWarm() }
        eventually { kettle.started == 1.0 }
        job.cancel()
        eventually { kettle.aborted == 1.0 }
    }

    @Test
    fun awaitedImplementations() = test {
        val ended = CompletableDeferred<Unit>()
        val cupboard = object : PantryNativeProtocol {
            override suspend fun owner() = "Bo"

            override suspend fun take(item: String, count: Double?) = "${count?.toInt() ?: error("empty")} $item"

            override suspend fun wait(): Unit = try {
                awaitCancellation()
            } finally {
                ended.complete(Unit)
            }
        }
        assertEquals("Bo, 2 figs, empty, AbortError", raidNative(cupboard, engine))
        ended.await()
        assertNull(cupboard.note())

        val fake = FakeCellarNative()
        fake.ownerStub.returns("Cy")
        fake.takeStub.answers { it.item }
        fake.waitStub.answers { awaitCancellation() }
        assertEquals("Cy, figs, nothing, AbortError", raidNative(fake, engine))
    }

    @Test
    fun awaitedDefaults() = test {
        val bell: BellNativeProtocol = GongNative(engine)
        val sounds = listOf(bell.ring(), bell.ring(times = 1.0), bell.ring("ding", 1.0))
        assertEquals(listOf("bongbong", "bong", "ding"), sounds)
        assertEquals("9", phoneOfNative(true, engine).dial())
    }
}
