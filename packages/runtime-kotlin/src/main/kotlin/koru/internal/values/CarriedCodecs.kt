package koru.internal.values

import koru.internal.engine.Answerer
import koru.internal.engine.KoruAnswer
import koru.internal.engine.KoruTarget
import koru.internal.engine.SpecialMember.APPLY

/** A promise, a stream or a sequence as a value. It crosses as a function that gives it. */
internal class CarriedCodec<T>(
    private val calling: (KoruTarget) -> T,
    private val answering: (T, KoruReader) -> KoruAnswer,
) : KoruCodec<T> {
    override fun read(reader: KoruReader): T = calling(reader.session.scriptHandles.adopt(reader.int()))

    override fun write(writer: KoruWriter, value: T) {
        val answerer: Answerer = { _, reader -> answering(value, reader) }
        writer.hostHandle(writer.session.hostHandles.retain(Any(), answerer = this to answerer))
    }
}

/** Gives up to so many items, and fewer only at the end. */
private typealias Take<T> = (Int) -> List<T>

internal fun <T> iteratorsCodec(codec: KoruCodec<T>): KoruCodec<() -> Iterator<T>> {
    val items = KoruCodecs.array(codec)
    val take =
        CarriedCodec<Take<T>>({ target -> { count -> target.call(APPLY, items) { it.int(count) } } }) { take, reader ->
            val count = reader.int()
            KoruAnswer.Value(items) { take(count) }
        }
    return CarriedCodec({ target -> { iteratorOver(target.call(APPLY, take)) } }) { open, _ ->
        KoruAnswer.Value(take) { takeFrom(open()) }
    }
}

private fun <T> iteratorOver(take: Take<T>): Iterator<T> = object : AbstractIterator<T>() {
    override fun computeNext() = take(1).let { if (it.isEmpty()) done() else setNext(it[0]) }
}

private fun <T> takeFrom(source: Iterator<T>): Take<T> = { count ->
    buildList { while (size < count && source.hasNext()) add(source.next()) }
}
