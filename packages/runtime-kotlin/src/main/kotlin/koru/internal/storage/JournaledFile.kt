package koru.internal.storage

import java.io.File
import java.nio.file.Files

private const val JOURNAL = ".journal"

/** Up to this size, replacing a file costs little more than adding a line to one. */
private const val LARGEST_REPLACED = 256 * 1024

/** What a `KoruFileStorage` has on disk: its file, and while that is large, a journal of the later changes. */
internal class JournaledFile(private val file: File, private val notices: Notices) : ItemFile {
    private val whole = PropertiesFile(file)
    private val journal = Journal(File("$file$JOURNAL"))

    /** The characters that the items have lost since they were last read or written whole, less those gained. */
    private var shrinkage = 0L
    private var wholeSize = 0L

    override fun stamp(): Any = file.stamp() to journal.file.stamp()

    override fun load(): HashMap<String, String> {
        val items = whole.read() ?: HashMap<String, String>().also {
            notices.damaged(file, "is damaged, or is no file of KoruFileStorage", file.setAside(listOf(JOURNAL)))
        }
        if (!journal.replay(file.attributes()?.size(), items)) {
            // The sound lines are kept by folding them in, and until that is done the journal must stay.
            val aside = journal.file.nameAside().apply { replaceBy { Files.copy(journal.file.toPath(), it.toPath()) } }
            fold(items)
            notices.damaged(journal.file, "has a damaged line, and only the changes before that are kept", aside)
        }
        return items.also(::measure)
    }

    override fun save(change: Change, before: Map<String, String>) {
        val length = file.length()
        if (journal.length == 0L && length <= LARGEST_REPLACED) {
            // A journal that was left behind could come to fit the next file.
            journal.delete()
            return writeWhole(change.appliedTo(before))
        }
        journal.append(change, length)
        change.key?.let { shrinkage += sizeOf(it, before[it]) - sizeOf(it, change.value) }
        val isMostlyGone = change.key == null || shrinkage > wholeSize / 2
        // The change is safe already, so it does no harm if there is no room to fold.
        if (journal.length > length || isMostlyGone) runCatching { fold(change.appliedTo(before)) }
    }

    /** Without its file, a journal no longer counts. */
    fun delete() {
        Files.deleteIfExists(file.toPath())
        journal.delete()
    }

    fun deleteJournal() = journal.delete()

    /** A kill between the two steps leaves a journal that does not fit the file, or that only repeats what it has. */
    private fun fold(items: Map<String, String>) {
        writeWhole(items)
        journal.delete()
    }

    private fun writeWhole(items: Map<String, String>) {
        whole.write(items)
        measure(items)
    }

    private fun measure(items: Map<String, String>) {
        wholeSize = items.entries.sumOf { sizeOf(it.key, it.value) }
        shrinkage = 0
    }

    private fun sizeOf(key: String, value: String?) = if (value == null) 0L else key.length.toLong() + value.length
}
