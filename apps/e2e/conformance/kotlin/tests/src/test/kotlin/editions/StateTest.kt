import kotlinx.coroutines.*
import kotlinx.coroutines.flow.*
import second.*
import java.time.Instant
import java.util.concurrent.CopyOnWriteArrayList
import java.util.concurrent.CountDownLatch
import java.util.concurrent.Executors
import kotlin.concurrent.thread
import kotlin.coroutines.CoroutineContext
import kotlin.test.*

private fun memoOf(text: String) = Memo(text, Instant.EPOCH)

/** Acts as Android's `Dispatchers.Main.immediate`, on a thread of its own. */
private class ImmediateMain :
    MainCoroutineDispatcher(),
    AutoCloseable {
    private val executor = Executors.newSingleThreadExecutor()
    private val thread = executor.submit<Thread> { Thread.currentThread() }.get()

    override val immediate get() = this

    override fun isDispatchNeeded(context: CoroutineContext) = Thread.currentThread() !== thread

    override fun dispatch(context: CoroutineContext, block: Runnable) = executor.execute(block)

    override fun close() = executor.shutdown()
}

/** One of the stores of `Memos`, whatever the type of its state. */
private class MemoSource(val flow: Flow<Memo>, val value: () -> Memo)

private fun MemosNative.sources(): List<MemoSource> {
    val snapshots = actor.stateFlow
    return listOf(zustand.stateFlow, redux.stateFlow, inPlace.stateFlow, subject, subjectOfMethod())
        .map { MemoSource(it, it::value) } + MemoSource(snapshots.map { it.context }) { snapshots.value.context }
}

class StateTest : SecondTest() {
    private val memos = MemosNative(engine)

    /** The paths of the errors that have gone uncaught. */
    private val paths = CopyOnWriteArrayList<String>()

    init {
        engine.onUncaughtError = { paths += it.message.orEmpty().substringBefore(':') }
    }

    /** The texts that a collector gets. It has begun by the time that this returns. */
    private fun CoroutineScope.screenOf(source: MemoSource): List<String> = CopyOnWriteArrayList<String>().also {
        launch(start = CoroutineStart.UNDISPATCHED) { source.flow.collect { memo -> it += memo.text } }
    }

    private suspend fun List<List<String>>.await(text: String) = eventually { all { it.lastOrNull() == text } }

    /** Errors reach the handler in order, so none is on its way once this one has. */
    private suspend fun reportedPaths(): List<String> {
        AlmanacNative(engine).apply { days.value }.setDays(listOf(1.0, 1.0))
        eventually { paths.any { !it.endsWith("savedAt") } }
        return paths.dropLast(1).sorted()
    }

    @Test
    fun badStates() = test {
        val sources = memos.sources()
        memos.type("a")
        val screens = sources.map { screenOf(it) }.apply { await("a") }
        memos.spoil()
        memos.renotify()
        val later = memos.sources().map { screenOf(it) }.apply { await("a") }
        for (source in sources) assertEquals(memoOf("a"), source.value())
        memos.during { assertEquals(memoOf("a"), sources[0].value()) }

        memos.mend()
        memos.type("b")
        (screens + later).apply { await("ab") }.forEach { assertEquals(listOf("a", "ab"), it) }
        assertEquals(listOf("result.context.savedAt") + List(4) { "result.savedAt" }, reportedPaths())
    }

    @Test
    fun firstBadState() = test {
        memos.spoil()
        val sources = memos.sources()
        val screens = sources.map { screenOf(it) }
        for (source in sources) assertContains(messageOf { source.value() }.orEmpty(), "savedAt: expected")
        memos.mend()
        screens.apply { await("") }.forEach { assertEquals(listOf(""), it) }
        assertEquals(5, reportedPaths().size)
    }

    @Test
    fun refusedState() = test {
        val almanac = AlmanacNative(engine)
        val sizes = CopyOnWriteArrayList<Int>()
        launch { almanac.days.collect { sizes += it.size } }
        eventually { sizes.isNotEmpty() }
        almanac.setDays(listOf(1.0, 2.0, 2.0))
        assertEquals(1, almanac.days.value.size)
        almanac.setDays(listOf(1.0, 2.0))
        eventually { sizes == listOf(1, 2) && paths.size == 1 }
    }

    @Test
    fun failedSource() = test {
        assertEquals("The source has failed.", messageOf { memos.subject.collect { memos.fail() } })
        assertEquals("The source has failed.", messageOf { memos.subject.value })
        assertEquals(emptyList(), reportedPaths())
    }

    @Test
    fun typedKeys() = test {
        // The gate has each collector go on from this thread, so that it is waiting by the time of the first key.
        val gate = CompletableDeferred<Unit>()
        val texts = memos.sources().map { source ->
            MutableStateFlow<String?>(null).also { text ->
                launch(Dispatchers.Unconfined) {
                    source.flow.collect {
                        assertNotEquals("koru-engine", Thread.currentThread().name.substringBefore(' '))
                        text.value = it.text
                        gate.await()
                    }
                }
            }
        }
        eventually { texts.all { it.value == "" } }
        gate.complete(Unit)
        for (count in 1..200) {
            memos.type("a")
            assertEquals(texts.map { count }, texts.map { it.value?.length })
        }
    }

    @Test
    fun anImmediateCollectorHasWhatACallOnTheMainThreadChanged() = test {
        ImmediateMain().use { main ->
            withContext(main) {
                val screens = memos.sources().map { screenOf(it) }
                screens.await("")
                for (count in 1..200) {
                    if (count % 20 == 0) memos.typeLater("a") else memos.type("a")
                    assertEquals(screens.map { count }, screens.map { it.last().length })
                }
                coroutineContext.cancelChildren()
            }
        }
    }

    @Test
    fun aMainDispatcherMayBeUnconfinedAsInAnAppsUnitTests() = test {
        val main = object : MainCoroutineDispatcher() {
            override val immediate get() = this

            override fun isDispatchNeeded(context: CoroutineContext) = false

            override fun dispatch(context: CoroutineContext, block: Runnable) = throw UnsupportedOperationException()
        }
        val flow = memos.redux.stateFlow.apply { value }
        val typed = async(main) { flow.first { it.text == "a" } }
        memos.type("a")
        assertTrue(typed.isCompleted)
    }

    @Test
    fun aCollectorMayCallTheEngine() = test {
        val flow = memos.redux.stateFlow.apply { value }
        launch(Dispatchers.Unconfined) { flow.collect { if (it.text.length in 1..4) memos.type("b") } }
        memos.type("a")
        assertEquals("abbbb", flow.value.text)
    }

    @Test
    fun aStuckCollectorHoldsUpOnlyItsOwnThread() = test {
        val flow = memos.redux.stateFlow.apply { value }
        val (isStuck, release) = CompletableDeferred<Unit>() to CountDownLatch(1)
        launch(Dispatchers.Unconfined) {
            flow.first { it.text == "a" }
            isStuck.complete(Unit)
            release.await()
        }
        thread { memos.during { memos.type("a") } }
        isStuck.await()
        memos.typeLater("b")
        assertEquals("ab", flow.value.text)
        release.countDown()
    }

    @Test
    fun closedObservers() = test {
        val ended = CopyOnWriteArrayList<Deferred<String?>>()
        fun observe(flow: Flow<*>) {
            ended += async(start = CoroutineStart.UNDISPATCHED) { codeOfFailure(flow) }
        }
        val flows = memos.sources().map { it.flow }

        // Some have a bad state, one has a source that has completed, and one is in the middle of an item.
        MemosNative(engine).apply { spoil() }.sources().forEach { observe(it.flow) }
        val (sensors, gate) = SensorsNative(engine) to CompletableDeferred<Unit>()
        observe(sensors.current)
        observe(SensorsNative.outdoor(engine).onEach { gate.await() })
        sensors.end(0, listOf(1), isFailure = false)

        // These begin while the engine is busy.
        val (isHeld, release) = CompletableDeferred<Unit>() to CountDownLatch(1)
        thread { runCatching { memos.during { isHeld.complete(Unit).also { release.await() } } } }
        isHeld.await()
        flows.forEach(::observe)
        engine.close()
        release.countDown()
        gate.complete(Unit)

        // These begin afterwards, before another engine has loaded, and while that is being closed.
        flows.forEach(::observe)
        val other = KoruEngine()
        val outdoor = SensorsNative.outdoor(other).also(::observe)
        List(41) { launch { if (it == 20) other.close() else observe(outdoor) } }.joinAll()
        assertEquals(List(61) { KoruException.CLOSED }, ended.awaitAll())
    }

    private suspend fun codeOfFailure(flow: Flow<*>) = assertFailsWith<KoruException> { flow.collect() }.code
}
