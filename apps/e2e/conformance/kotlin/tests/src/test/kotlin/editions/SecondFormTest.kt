import second.*
import second.testing.FakeNotesNative
import kotlin.test.*

class SecondFormTest : SecondTest() {
    @Test
    fun storeActions() = test {
        val notes = NotesNative.shared(engine)
        assertEquals(NotesState(listOf("a", "b", "c")), notes.stateFlow.value)
        notes.move(from = 0, to = 2)
        assertEquals(NotesState(listOf("b", "c", "a")), notes.stateFlow.value)
        for (size in listOf(0, 1, 500, 65_536)) {
            assertEquals(size.toLong(), notes.load(size.toLong()))
            assertEquals(size, notes.stateFlow.value.titles.size)
        }
        val door = DoorActorNative.shared(engine)
        assertTrue(door.can(DoorActorEvent))
        door.send(DoorActorEvent)
        assertFalse(door.can(DoorActorEvent))
        assertEquals(1.0, door.stateFlow.value.context.openings)
    }

    @Test
    fun replacedActions() {
        val notes = NotesNative.shared(engine)
        notes.setState(state = NotesState(listOf("x", "y")), replace = true)
        notes.move(0, 1)
        notes.setState(NotesSetStateState.Function { NotesState(it.titles + "z") }, replace = true)
        notes.move(2, 0)
        assertEquals(listOf("z", "y", "x"), notes.getState().titles)
    }

    @Test
    fun heldStores() {
        val desk = DeskNative(engine)
        desk.tabs.select(2)
        assertEquals(Tabs(index = 2), desk.parts().tabs.stateFlow.value)
    }

    @Test
    fun fakeStores() {
        val fake = FakeNotesNative()
        val notes: NotesNativeProtocol = fake
        fake.stateFlowStub.send(NotesState(listOf("a")))
        notes.move(0, 1)
        assertEquals(listOf("a"), notes.stateFlow.value.titles)
        assertEquals(1, fake.moveStub.callCount)
    }

    @Test
    fun oneForm() = test {
        val depot = DepotNative(engine)
        val nullable: SlotNativeOfNullableParcel = depot.nullable
        val optional: SlotNativeOfOptionalParcel = depot.optional
        nullable.value = null
        optional.value = null
        assertEquals(listOf("null", "undefined"), listOf(nullable.describe(), optional.describe()))
        assertEquals("a", SlotNative("a", engine).value)
        assertEquals(listOf("a", "b"), depot.rows().where("a").where("b").await())
        val courier = depot.courier()
        assertEquals("1 to Ann", courier.invoke("Ann"))
        assertEquals(1.0, courier.sent())
        assertEquals(Parcel("p"), depot.first(Parcel("p")))
        assertEquals(listOf("1", "1/2"), listOf(depot.place(1.0), depot.place(1.0, 2.0)))
        assertEquals(StringOrNumber.Number(2.0), depot.label(StringOrNumber.Number(2.0)))
        assertEquals("-price>", depot.sort(DepotSortBy.MINUS_PRICE, DepotSortWhere.GREATER))
        assertEquals(KoruJson.Text("later"), depot.maybeLater())
    }
}
