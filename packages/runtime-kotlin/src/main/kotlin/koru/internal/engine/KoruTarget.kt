package koru.internal.engine

import koru.KoruEngine
import koru.KoruException
import koru.KoruObject
import koru.internal.values.KoruCodec
import koru.internal.values.KoruContent
import koru.internal.values.KoruWriter
import koru.internal.values.codec
import koru.internal.values.engineRestarted
import koru.internal.wrappers.KoruDefaults
import koru.internal.wrappers.ScriptFlow
import koru.internal.wrappers.ScriptStateFlow
import koru.internal.wrappers.StateOrigin
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import java.lang.ref.WeakReference

/** Writes the arguments of a call. */
internal typealias Arguments = (KoruWriter) -> Unit

private val constructed = codec<KoruTarget>(
    read = {
        val id = int()
        if (id < 0) throw KoruException("The constructor gave back a Kotlin value.", "TypeError", KoruException.VALUE)
        session.scriptHandles.adopt(id)
    },
    write = {},
)

/** What generated code calls members on: a TypeScript object or function, or without a handle the module itself. */
internal class KoruTarget(val session: Session, val handle: Handle?, val omitted: Int? = null) {
    constructor(engine: KoruEngine) : this(engine.session, null)

    fun <T> call(member: Int, result: KoruCodec<T>, arguments: Arguments = {}): T =
        ScriptCall(this, member, result, arguments).callNow()

    fun construct(member: Int, arguments: Arguments = {}): KoruTarget = call(member, constructed, arguments)

    suspend fun <T> await(member: Int, result: KoruCodec<T>, arguments: Arguments = {}): T {
        val changesBefore = session.wakeups.changes
        val job = session.scriptJobs.start(ScriptCall(this, member, result, arguments), null, currentCoroutineContext())
        try {
            check(job.advance()) { "An async call ended without a value." }
            return job.current
        } finally {
            job.cancel()
            session.wakeups.catchUp(changesBefore)
        }
    }

    fun <T> flow(member: Int, item: KoruCodec<T>, arguments: Arguments = {}): Flow<T> =
        ScriptFlow(ScriptCall(this, member, item, arguments))

    fun <T> state(member: Int, item: KoruCodec<T>, arguments: Arguments = {}): StateFlow<T> =
        ScriptStateFlow(SharedCopy(ScriptCall(this, member, item, arguments)), StateOrigin.METHOD)

    fun <T> stateProperty(member: Int, item: KoruCodec<T>): StateFlow<T> = kept(member, item, StateOrigin.PROPERTY)

    fun <T> store(member: Int, item: KoruCodec<T>): StateFlow<T> = kept(member, item, StateOrigin.STORE)

    /** Reads a static property whose value may be a wrapper. Closing that then has no effect. */
    fun <T> shared(member: Int, result: KoruCodec<T>): T =
        call(member, result).also { (it as? KoruObject)?.koruTarget?.handle?.isShared = true }

    /** Reads a `readonly` property that holds a store. */
    fun <T> fixed(member: Int, result: KoruCodec<T>): T =
        session.keptStores.get(handle, member) { if (handle == null) shared(member, result) else call(member, result) }

    /** The wrapper of an annotated constant. While the app holds that, this does not wait for the engine. */
    @Suppress("UNCHECKED_CAST")
    fun <T : Any> constant(member: Int, result: KoruCodec<T>): T {
        val known = session.constants[member]?.get() as? KoruObject
        if (known?.koruTarget?.handle?.isReleased == false && session.isUsable) return known as T
        return shared(member, result).also { session.constants[member] = WeakReference(it) }
    }

    @Suppress("UNCHECKED_CAST")
    private fun <T> kept(member: Int, item: KoruCodec<T>, origin: StateOrigin): StateFlow<T> =
        (handle?.states ?: session.watches.statics).compute(member) { _, known ->
            known?.successor() ?: ScriptStateFlow(SharedCopy(ScriptCall(this, member, item) {}), origin)
        } as StateFlow<T>

    /** For a call whose arguments are followed by which of them were left out. */
    fun tellingOmitted() = KoruTarget(session, handle, KoruDefaults.take())

    /** Its handle, if that means something in a message of [receiver]. Throws if it is from before a restart. */
    fun handleIn(receiver: Session): Handle? {
        if (session === receiver) return handle
        if (session.engine === receiver.engine) throw engineRestarted()
        return null
    }

    fun release() {
        handle?.let(session.scriptHandles::release)
    }

    companion object {
        /** For a setter of an interface, which only a wrapper has. */
        fun setting(property: String, value: Any): KoruTarget =
            (value as? KoruObject)?.koruTarget ?: KoruContent.notImplemented("setting $property")
    }
}

/** A call that can be made any number of times. */
internal class ScriptCall<T>(
    private val target: KoruTarget,
    private val member: Int,
    val result: KoruCodec<T>,
    private val arguments: Arguments,
) {
    val session: Session get() = target.session

    val handle: Handle? get() = target.handle

    /** A message that ends in this call. */
    fun write(kind: Int, head: KoruWriter.() -> Unit = {}): KoruWriter {
        session.failure?.let { throw it }
        return KoruWriter.of(session, kind) {
            head()
            int(member)
            target.handle?.let(::scriptHandle) ?: int(0)
            arguments(this)
            target.omitted?.let(::int)
        }
    }

    fun callNow(): T {
        val writer = write(Kind.CALL)
        return session.conversation.ask({ writer.message }, !writer.message.isLarge, writer::discard) { reader ->
            reader.whole("result") { reader.read(result) }
        }
    }
}
