import second.*
import kotlin.test.*

class KeptStoreTest : SecondTest() {
    @Test
    fun keptStores() = test {
        val (board, desk) = PinboardNative(engine) to DeskNative(engine)
        val titled: TitledNativeProtocol = board
        fun texts() = listOf(
            board.title.stateFlow.value,
            titled.title.stateFlow.value,
            board.subtitle?.stateFlow?.value,
            LobbyNative.shared(engine).banner.stateFlow.value,
            PinboardNative.motto(engine).stateFlow.value,
            "${desk.tabs.stateFlow.value.index}",
        )
        assertEquals(listOf("", "", "", "", "", "0"), texts())
        board.rename("a")
        PinboardNative.motto(engine).append("b")
        desk.tabs.select(2)
        System.gc()
        engine.whileBusy { assertEquals(listOf("a", "a", "", "", "b", "2"), texts()) }
    }

    @Test
    fun replacedStores() {
        val (board, titled) = PinboardNative(engine) to untitledNative(engine)
        board.draft.append("a")
        fun texts() = listOf(board.draft, board.newest, titled.title).map { it.stateFlow.value }
        assertEquals(listOf("a", "a", ""), texts())
        board.discardDraft()
        titled.rename("b")
        assertEquals(listOf("", "", "b"), texts())
    }

    @Test
    fun keptStoresEnd() = test {
        readAndDrop()
        eventually {
            System.gc()
            engine.statistics().scriptHandles == 0
        }

        val board = PinboardNative(engine)
        board.title.use { it.append("a") }
        val title = board.title
        assertEquals("a", title.stateFlow.value)
        board.close()
        assertEquals(KoruException.CLOSED, assertFailsWith<KoruException> { board.title }.code)
        assertEquals("a", title.get())

        val stem = StemNative(engine)
        assertSame(stem, stem.leaf.stem)
        engine.close()
        assertEquals(KoruException.CLOSED, assertFailsWith<KoruException> { stem.leaf }.code)
    }

    private fun readAndDrop() {
        assertEquals("", PinboardNative(engine).title.stateFlow.value)
        assertEquals("", StemNative(engine).leaf.stem.stateFlow.value)
    }
}
