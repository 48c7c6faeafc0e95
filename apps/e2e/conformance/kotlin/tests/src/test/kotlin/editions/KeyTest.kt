import kotlinx.coroutines.flow.toList
import second.*
import second.testing.FakeBeaconNative
import kotlin.test.*

private object Lighthouse : BeaconNativeProtocol {
    override fun sendPurchase(details: VisitsPurchase) = "purchase"

    override fun sendCartAdd(details: VisitsCartAdd) = details.sku

    override fun sendPageView(details: String) = details

    override fun send404(details: Visits404) = details.path

    override fun sendGröße(details: Double) = "size"

    override fun sendLeave() = "left"

    override suspend fun askDarkMode() = true

    override suspend fun askLook() = SwitchesLook.FANCY
}

/** It has an optional method for only one of the keys. */
private object Stylist : AdvisorNativeProtocol {
    override fun adviseLook() = SwitchesLook.FANCY
}

/** The compiler takes this only for a call that the generated member refuses. */
private fun PanelNative.setDarkMode(value: Any) = "refused $value"

class KeyTest : SecondTest() {
    @Test
    fun keyedMembers() = test {
        val panel = PanelNative(engine)
        panel.setDarkMode(true)
        panel.setLook(SwitchesLook.FANCY)
        assertEquals("refused yes", panel.setDarkMode("yes"))
        assertTrue(panel.getDarkMode())
        assertEquals(SwitchesLook.FANCY, panel.askLook())
        assertEquals(listOf(SwitchesLook.FANCY), panel.watchLook().toList())

        assertEquals("""["purchase",{"cents":5}]""", panel.sendPurchase(VisitsPurchase(5.0)))
        assertEquals("""["page view","home"]""", panel.sendPageView("home"))
        assertEquals("""[404,{"path":"/"}]""", panel.send404(Visits404("/")))
        assertEquals("""["größe",2]""", panel.sendGröße(2.0))
        assertEquals(listOf(1.0, 2.0), listOf(panel.countLeave(), panel.countPageView(payload = "home")))
        val heard = mutableListOf<String>()
        panel.replayPageView { heard += it }
        panel.replayLeave { heard += "left" }
        assertEquals(listOf("home", "left"), heard)

        assertEquals(SwitchesLook.PLAIN, PanelNative.startingLook(engine))
        assertEquals("darkMode=true", flipDarkModeNative(true, engine))
        val dials = DialsNative.shared(engine)
        dials.putLook(SwitchesLook.FANCY)
        assertEquals(SwitchesLook.FANCY, dials.stateFlow.value.look)
    }

    @Test
    fun keyedImplementations() = test {
        val panel = PanelNative(engine)
        assertEquals(listOf("tea", "/gone", "left", "fancy"), panel.drive(Lighthouse))
        assertEquals(
            "Native code implements send, and has no member for the key refund.",
            messageOf { panel.sendUnknown(Lighthouse) },
        )
        assertEquals("""[null,"fancy"]""", consultAdvisorNative(Stylist, engine))

        val fake = FakeBeaconNative()
        fake.sendCartAddStub.returns("a")
        fake.send404Stub.returns("b")
        fake.sendLeaveStub.returns("c")
        fake.askLookStub.returns(SwitchesLook.PLAIN)
        assertEquals(listOf("a", "b", "c", "plain"), panel.drive(fake))
    }
}
