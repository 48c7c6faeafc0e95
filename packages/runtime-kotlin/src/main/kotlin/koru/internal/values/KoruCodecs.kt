package koru.internal.values

import koru.KoruBlob
import koru.KoruException
import koru.KoruFile
import koru.KoruJson
import koru.KoruNull
import koru.KoruOrNull
import koru.KoruRegExp
import koru.internal.engine.JsonTag
import koru.internal.engine.KoruAnswer
import koru.internal.engine.Limit
import koru.internal.engine.SpecialMember.APPLY
import koru.internal.states.KoruParts
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Deferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import java.net.URI
import java.time.Instant
import java.util.Objects

/** Moves the values of one TypeScript type across. */
internal interface KoruCodec<T> {
    fun read(reader: KoruReader): T

    fun write(writer: KoruWriter, value: T)

    /** Whether two values that are equal are the same to TypeScript too. That spares a state a call of [revise]. */
    val hasExactEquals: Boolean get() = false

    /** Makes the next value of a state from [parts]. As it is here, it serves a type that has none. */
    fun revise(parts: KoruParts, old: T, new: T): T = parts.result(new, Objects.deepEquals(old, new))
}

internal inline fun <T> codec(
    crossinline read: KoruReader.() -> T,
    crossinline write: KoruWriter.(T) -> Unit,
): KoruCodec<T> = object : KoruCodec<T> {
    override fun read(reader: KoruReader): T = read.invoke(reader)

    override fun write(writer: KoruWriter, value: T) = write.invoke(writer, value)
}

internal inline fun <T> codec(
    crossinline read: KoruReader.() -> T,
    crossinline revise: KoruParts.(old: T, new: T) -> T,
    crossinline write: KoruWriter.(T) -> Unit,
): KoruCodec<T> = object : KoruCodec<T> {
    override fun read(reader: KoruReader): T = read.invoke(reader)

    override fun write(writer: KoruWriter, value: T) = write.invoke(writer, value)

    override fun revise(parts: KoruParts, old: T, new: T): T = revise.invoke(parts, old, new)
}

/** An enum class, whose entries are in TypeScript's order. */
internal abstract class KoruEnumCodec<T : Enum<T>>(private val entries: List<T>) : KoruCodec<T> {
    override fun read(reader: KoruReader): T = entries[reader.index(entries.size)]

    override fun write(writer: KoruWriter, value: T) = writer.int(value.ordinal)
}

/** An enum that is no enum class: it is too large for one, or it is open. */
internal abstract class KoruListedCodec<T : Any>(private val entries: List<T>, private val open: Open<T, *>? = null) :
    KoruCodec<T> {
    /** How a value that is none of the entries crosses. */
    class Open<T, Raw>(private val raw: KoruCodec<Raw>, private val of: (Raw) -> T, private val rawOf: (T) -> Raw) {
        fun read(reader: KoruReader): T = of(reader.read(raw))

        fun write(writer: KoruWriter, value: T) = writer.write(raw, rawOf(value))
    }

    private val indexes = entries.withIndex().associate { (index, entry) -> entry to index }

    override fun read(reader: KoruReader): T =
        entries.getOrNull(reader.int()) ?: open?.read(reader) ?: reader.malformed()

    override fun write(writer: KoruWriter, value: T) {
        writer.int(indexes[value] ?: entries.size)
        if (value !in indexes) open?.write(writer, value)
    }
}

/** The codecs that every module needs. Generated code adds those of its own types. */
internal object KoruCodecs : NumberCodecs() {
    private val instants =
        Instant.ofEpochMilli(-Limit.EPOCH_MILLISECONDS)..Instant.ofEpochMilli(Limit.EPOCH_MILLISECONDS)

    /** `Unit`, which a type of the module may hide. */
    val nothing = Unit

    val void = codec<Unit>({}, {})
    val boolean = codec({ boolean() }, { boolean(it) })
    val number = codec({ double() }, { double(it) })
    val string = codec({ string() }, { string(it) })
    val bytes = codec({ bytes() }, { bytes(it) })
    val bigint = codec({ string().toLongOrNull() ?: malformed() }, { string(it.toString()) })
    val error = codec({ readError().asKoruException() }) { value: KoruException -> writeError(value) }

    val int = codec({ long() }) {
        if (it !in -Limit.SAFE_INTEGER..Limit.SAFE_INTEGER) throw Mismatch("expected a safe integer, got $it")
        long(it)
    }

    val date = codec<Instant>({ Instant.ofEpochMilli(long()) }) {
        if (it !in instants) throw Mismatch("expected a date that JavaScript can hold, got $it")
        long(it.toEpochMilli())
    }

    /** An instance of an error class that has a type of its own, as data. */
    fun <T : KoruException> typedError(type: Class<T>): KoruCodec<T> = codec({
        val value = readError().asKoruException()
        // The bridge has checked the class, but a subclass that changes a field's type has no base here.
        if (type.isInstance(value)) return@codec type.cast(value)
        throw KoruException("expected ${type.simpleName}, got ${value.name}", "TypeError", KoruException.VALUE)
    }) { writeError(it) }

    val json: KoruCodec<KoruJson> = codec({ readJson() }, { old, new -> reviseJson(old, new) }) { writeJson(it) }
    private val jsonItems = array(json)
    private val jsonMembers = map(string, json)

    val onlyNull = codec({ KoruNull }, {})
    val headers = map(string, string)
    val searchParams = array(codec({ string() to string() }, { it.toList().forEach(::string) }))
    val regexp = codec({ KoruRegExp(string(), string()) }, { listOf(it.source, it.flags).forEach(::string) })

    val file = codec({ KoruFile(data = bytes(), type = string(), name = string(), lastModified = read(date)) }) {
        bytes(it.data)
        string(it.type)
        string(it.name)
        write(date, it.lastModified)
    }

    val blob: KoruCodec<KoruBlob> = codec({ if (boolean()) read(file) else KoruBlob(bytes(), string()) }) {
        boolean(it is KoruFile)
        if (it is KoruFile) {
            write(file, it)
        } else {
            bytes(it.data)
            string(it.type)
        }
    }

    val url = codec<URI>({ readUri() }, { old, new -> result(new, "$old" == "$new") }) {
        if (!it.isAbsolute) throw Mismatch("expected an absolute URL, got $it")
        string(it.toString())
    }

    /** It asks TypeScript when it is first awaited. */
    fun <T> promise(codec: KoruCodec<T>): KoruCodec<Deferred<T>> = CarriedCodec(
        { CoroutineScope(Dispatchers.Default).async(start = CoroutineStart.LAZY) { it.await(APPLY, codec) } },
        { deferred, _ -> KoruAnswer.Async(codec, deferred::await) },
    )

    fun <T> stream(codec: KoruCodec<T>): KoruCodec<Flow<T>> =
        CarriedCodec({ it.flow(APPLY, codec) }, { flow, _ -> KoruAnswer.Stream(codec) { flow } })

    fun <T> state(codec: KoruCodec<T>): KoruCodec<StateFlow<T>> =
        CarriedCodec({ it.state(APPLY, codec) }, { flow, _ -> KoruAnswer.State(codec) { flow } })

    fun <T> iterable(codec: KoruCodec<T>) = iteratorsCodec(codec).let { iterators ->
        codec<Iterable<T>>({ Iterable(read(iterators)) }, { write(iterators, it::iterator) })
    }

    fun <T> sequence(codec: KoruCodec<T>) = iteratorsCodec(codec).let { iterators ->
        codec<Sequence<T>>({ Sequence(read(iterators)) }, { write(iterators, it::iterator) })
    }

    fun <T> optional(codec: KoruCodec<T>) = codec<T?>(
        { if (boolean()) read(codec) else null },
        { old, new -> if (old != null && new != null) codec.revise(this, old, new) else result(new, old === new) },
    ) {
        boolean(it != null)
        if (it != null) write(codec, it)
    }

    fun <T> orNull(codec: KoruCodec<T>) =
        codec<KoruOrNull<T>>({ if (boolean()) KoruOrNull.Value(read(codec)) else KoruNull }) {
            boolean(it is KoruOrNull.Value)
            if (it is KoruOrNull.Value) write(codec, it.value)
        }

    fun <T> array(items: KoruCodec<T>) =
        codec<List<T>>({ List(count()) { read(items) } }, { old, new -> list(items, old, new) }) {
            writeItems(items, it)
        }

    fun <T> set(items: KoruCodec<T>) = codec<Set<T>>(
        { LinkedHashSet<T>().also { set -> repeat(count()) { if (!set.add(read(items))) refuseDuplicate() } } },
        { old, new -> set(items, old, new) },
        { writeItems(items, it) },
    )

    fun <K, V> map(keys: KoruCodec<K>, values: KoruCodec<V>) = codec<Map<K, V>>(
        { readEntries(keys, values) },
        { old, new -> map(keys, values, old, new) },
    ) { map ->
        writeEach(map.entries, { _, (key) -> if (key is String) "[\"$key\"]" else "[$key]" }) { (key, value) ->
            write(keys, key)
            write(values, value)
        }
    }

    /** The fields of a struct or a case that are `null`, as a part of it. */
    fun <T : Enum<T>> nulls(fields: List<T>) = codec<Set<T>>({ nulls(fields) }, { nulls(it) })

    private fun <K, V> KoruReader.readEntries(keys: KoruCodec<K>, values: KoruCodec<V>): Map<K, V> {
        val map = LinkedHashMap<K, V>()
        val count = count()
        repeat(count) { map[read(keys)] = read(values) }
        if (map.size < count) refuseDuplicate()
        return map
    }

    private fun KoruReader.readUri(): URI {
        val text = string()
        return runCatching { URI(text) }.getOrElse { URI("").also { refuse("Java takes $text for no URI") } }
    }

    private fun <T> KoruWriter.writeItems(codec: KoruCodec<T>, items: Collection<T>) =
        writeEach(items, { index, _ -> "[$index]" }) { write(codec, it) }

    private inline fun <T> KoruWriter.writeEach(items: Collection<T>, step: (Int, T) -> String, write: (T) -> Unit) {
        val count = items.size
        int(count)
        var index = 0
        for (item in items) {
            nested({ step(index, item) }) { write(item) }
            index++
        }
        if (index != count) throw Mismatch("the collection changed while it was being sent")
    }

    private fun KoruReader.readJson(): KoruJson = when (int()) {
        JsonTag.NULL -> KoruJson.Null
        JsonTag.BOOLEAN -> KoruJson.Bool(boolean())
        JsonTag.NUMBER -> KoruJson.Number(double())
        JsonTag.STRING -> KoruJson.Text(string())
        JsonTag.ARRAY -> KoruJson.Array(read(jsonItems))
        JsonTag.RECORD -> KoruJson.Object(read(jsonMembers))
        else -> malformed()
    }

    private fun KoruParts.reviseJson(old: KoruJson, new: KoruJson): KoruJson = when {
        old is KoruJson.Array && new is KoruJson.Array -> KoruJson.Array(list(json, old.items, new.items))

        old is KoruJson.Object && new is KoruJson.Object ->
            KoruJson.Object(map(string, json, old.members, new.members))

        else -> result(new, old == new)
    }

    private fun KoruWriter.writeJson(value: KoruJson) = when (value) {
        KoruJson.Null -> int(JsonTag.NULL)
        is KoruJson.Bool -> writeCase(JsonTag.BOOLEAN, boolean, value.value)
        is KoruJson.Number -> writeCase(JsonTag.NUMBER, number, value.value)
        is KoruJson.Text -> writeCase(JsonTag.STRING, string, value.value)
        is KoruJson.Array -> writeCase(JsonTag.ARRAY, jsonItems, value.items)
        is KoruJson.Object -> writeCase(JsonTag.RECORD, jsonMembers, value.members)
    }

    private fun <T> KoruWriter.writeCase(tag: Int, codec: KoruCodec<T>, value: T) {
        int(tag)
        write(codec, value)
    }
}
