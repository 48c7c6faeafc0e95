import kotlinx.coroutines.*
import kotlinx.coroutines.flow.first
import second.*
import second.testing.FakeTitledNative
import java.util.Collections
import java.util.concurrent.CountDownLatch
import java.util.concurrent.TimeUnit
import kotlin.test.*

/** Runs [body] while an async method keeps the engine busy, so that whatever waits for the engine fails the test. */
suspend fun KoruEngine.whileBusy(body: () -> Unit): Unit = coroutineScope {
    val (began, latch) = CompletableDeferred<Unit>() to CountDownLatch(1)
    val wasReleased = CompletableDeferred<Boolean>()
    val work: () -> Unit = {
        began.complete(Unit)
        wasReleased.complete(latch.await(1, TimeUnit.MINUTES))
    }
    launch { runCatching { computeWithNative(work, this@whileBusy) } }
    began.await()
    try {
        body()
    } finally {
        latch.countDown()
    }
    assertTrue(wasReleased.await(), "Something has waited for the engine.")
}

private fun <T> log(): MutableList<T> = Collections.synchronizedList(mutableListOf())

private val Throwable.code get() = (this as? KoruException)?.code

class WithoutWaitingTest : SecondTest() {
    @Test
    fun sentActions() = test {
        engine.withoutWaiting { PinboardNative.motto(engine).append("early") }
        assertEquals("early", PinboardNative.motto(engine).get())

        val (board, notes) = PinboardNative(engine) to NotesNative.shared(engine)
        val door = DoorActorNative.shared(engine)
        engine.whileBusy {
            notes.withoutWaiting { move(0, 2) }
            door.withoutWaiting { send(DoorActorEvent) }
            board.withoutWaiting { pin() }
            board.withoutWaiting { draft = title }
        }
        assertEquals(listOf("b", "c", "a"), notes.getState().titles)
        assertEquals(1, door.getSnapshot().context.openings.toInt())
        assertEquals(1, board.pins.value)
        assertEquals(board.title, board.draft)

        repeat(100) {
            board.withoutWaiting { rename("a") }
            board.rename("b")
        }
        assertEquals("ab".repeat(100), board.title.get())
        notes.withoutWaiting { move(0, 1) }
        assertEquals(2, notes.load(2))
        assertEquals(listOf("note 0", "note 1"), notes.getState().titles)
    }

    @Test
    fun `no other call comes between the calls of an action`() {
        val board = PinboardNative(engine)
        repeat(300) {
            board.withoutWaiting { repeat(2) { rename("a") } }
            board.rename("b")
        }
        assertEquals("aab".repeat(300), board.title.get())
    }

    @Test
    fun typingWhileBusy() = test {
        val board = PinboardNative(engine)
        val keys = List(1000) { "${'\u4e00' + it}" }
        assertEquals("", board.title.stateFlow.value)
        val shown = async { board.title.stateFlow.first { it.length == keys.size } }
        engine.whileBusy {
            for (key in keys) {
                board.title.withoutWaiting { append(key) }
                assertEquals("", board.title.stateFlow.value)
            }
        }
        assertEquals(keys.joinToString(""), shown.await())
    }

    @Test
    fun failedActions() = test {
        val (board, heard) = PinboardNative(engine) to log<String>()
        engine.onUncaughtError = { heard += "uncaught: ${it.message}" }
        board.withoutWaiting { rename("") }
        board.withoutWaiting(onFailure = { heard += "own: ${it.message}" }) { error("Mine.") }
        board.withoutWaiting({ heard += "blocked: ${it is IllegalStateException}" }) {
            runBlocking { computeWithNative({}, engine) }
        }
        board.withoutWaiting { rename("a") }
        assertEquals("a", board.title.get())
        eventually { heard.size == 3 }
        assertEquals(listOf("uncaught: A key has a character.", "own: Mine.", "blocked: true"), heard)
    }

    @Test
    fun lostActions() = test {
        val (board, heard) = PinboardNative(engine) to log<String>()
        engine.onUncaughtError = { heard += "uncaught ${it.code}" }
        engine.whileBusy {
            board.withoutWaiting({ heard += "own ${it.code}" }) { heard += "ran" }
            board.withoutWaiting { heard += "ran" }
            engine.close()
            board.withoutWaiting({ heard += "late ${it.code}" }) { heard += "ran" }
        }
        eventually { heard.size >= 3 }
        assertEquals(listOf("own KORU_CLOSED", "uncaught KORU_CLOSED", "late KORU_CLOSED"), heard)

        val (broken, failures) = KoruEngine() to log<String?>()
        broken.environment = mapOf("REFUSE_TO_LOAD" to "yes")
        broken.onUncaughtError = { failures += it.code }
        for (count in 1..2) {
            broken.withoutWaiting { failures += "ran" }
            eventually { failures.size == count }
        }
        assertEquals(listOf<String?>("KORU_LOAD", "KORU_LOAD"), failures)
    }

    @Test
    fun actionsFromCallbacks() {
        val board = PinboardNative(engine)
        val work = {
            board.withoutWaiting { rename("a") }
            board.rename("b")
        }
        callNowNative(work, engine)
        engine.withoutWaiting { work() }
        engine.withoutWaiting { callNowNative(work, engine) }
        assertEquals("ababab", board.title.get())
    }

    @Test
    fun actionsOnInterfaces() = test {
        val (fake, heard) = FakeTitledNative() to log<String?>()
        val own = object : TitledNativeProtocol {
            override val title get() = error("It has none.")

            override fun rename(suffix: String) {
                heard += suffix
            }
        }
        val wrappers = listOf(PinboardNative(engine), untitledNative(engine))
        engine.whileBusy {
            for (titled in wrappers + fake + own) titled.withoutWaiting { rename("a") }
            assertEquals(1, fake.renameStub.callCount)
            assertEquals(listOf<String?>("a"), heard)
        }
        assertEquals(listOf("a", "a"), wrappers.map { it.title.get() })
        own.withoutWaiting({ heard += it.message }) { title }
        eventually { heard.last() == "It has none." }
    }

    @Test
    fun manyActions() = test {
        val board = PinboardNative(engine)
        val (numbers, threads) = log<Int>() to log<Thread>()
        engine.whileBusy {
            repeat(10_000) { number ->
                board.withoutWaiting {
                    numbers += number
                    threads += Thread.currentThread()
                    if (number % 10 == 0) pin()
                }
            }
        }
        engine.load()
        assertEquals(1000, board.pins.value)
        assertEquals(List(10_000) { it }, numbers)
        // The pool may have idle threads from other tests, and may use any of them.
        assertTrue(threads.toSet().size < 500, "It took ${threads.toSet().size} threads.")
    }

    @Test
    fun `a wrapper that is closed after a send still gets the action, and none that is sent later`() = test {
        val (board, heard) = PinboardNative(engine) to log<String?>()
        val (title, draft) = board.title to board.draft
        engine.whileBusy {
            board.withoutWaiting { this.draft = draft }
            board.withoutWaiting { rename("a") }
            draft.close()
            board.close()
            board.withoutWaiting({ heard += it.code }) { rename("b") }
            title.withoutWaiting({ heard += it.code }) {
                heard += get()
                close()
                append("c")
            }
        }
        eventually { heard.size == 3 }
        assertEquals(listOf("KORU_CLOSED", "KORU_CLOSED", "a"), heard.sortedBy { it })
    }
}
