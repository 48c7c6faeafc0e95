import second.*
import kotlin.test.*

class SecondMemberTest : SecondTest() {
    @Test
    fun resultOverloads() = test {
        val bookcase = BookcaseNative(engine)
        assertEquals(Title(listOf("t1")), bookcase.findAsTitle("t1"))
        assertEquals(Author("a1"), bookcase.findAsAuthor("a1"))
        assertEquals("shelf 2", bookcase.find(2.0))
        assertEquals(Author("a2"), (bookcase as AuthorFinderNativeProtocol).find("a2"))
        assertEquals(listOf(Title(listOf("t1"))), BookcaseNative.loadAsTitleArray("t1", engine))
        assertNull(BookcaseNative.loadAsOptionalAuthor("a1", engine))
    }

    @Test
    fun conflictingMembers() = test {
        val (cask, tin) = CaskNative(engine) to TinNative(engine)
        assertEquals(50.0, cask.sizeAsDouble())
        assertEquals(KoruJson.Number(50.0), cask.size())
        assertEquals("wine", cask.contentAsString)
        assertEquals("sealed", cask.closeAsString())
        assertEquals(listOf("fragile", "up"), listOf(tin.stamp(), (tin as TinNativeProtocol).stamp("up")))
        assertTrue((tin as MeasuredNativeProtocol).sizeAsBoolean())
        assertEquals(listOf("50", "true"), listOf<CrateNative>(cask, tin).map { sizeOfNative(it, engine) })
    }

    @Test
    fun errorsAsData() {
        val report = checkNative(listOf(3.0, 4.0), engine)
        assertEquals(3.0, report.first?.row)
        assertEquals(listOf("Row 4 is wrong."), report.others.map { it.message })
        assertEquals(Report(others = emptyList()), report.first?.report)
        assertEquals(9.0, rowOfNative(RowError(row = 9.0), engine))
        assertEquals(4.0, assertFailsWith<RowError> { rethrowNative(report.others[0], engine) }.row)
        assertEquals(
            "result.others[0]: expected an instance of RowError with all its fields, got Error",
            messageOf { falseReportNative(engine) },
        )
    }
}
