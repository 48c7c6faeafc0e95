package koru.internal

import koru.KoruObject
import java.lang.ref.WeakReference

/** What has a wrapper, by reference. [wrapper] is its number. */
internal abstract class KoruObjectCodec<T : Any>(private val wrapper: Int, private val type: Class<T>) : KoruCodec<T> {
    /** Reads the arguments for a member of a Kotlin implementation. Null if the member is of another interface. */
    open fun answer(member: Int, target: T, reader: KoruReader): KoruAnswer? = null

    override fun read(reader: KoruReader): T {
        val session = reader.session
        val id = reader.int()
        val ownWrapper = reader.int()
        if (id < 0) return checkNotNull(type.cast(session.hostHandles[id]?.value))
        val target = session.scriptHandles.adopt(id)
        val view = target.handle?.views?.find(type::isInstance)
            ?: session.module.wrap(ownWrapper, target)?.takeIf(type::isInstance)
            ?: session.module.wrap(wrapper, target)
        return checkNotNull(type.cast(view))
    }

    override fun write(writer: KoruWriter, value: T) {
        val handle = (value as? KoruObject)?.koruTarget?.takeIf { it.session === writer.session }?.handle
        if (handle != null) return writer.scriptHandle(handle)
        if (!type.isInterface) throw Mismatch("expected an object of this engine, got one of another")
        val answerer: Answerer = { member, reader -> answer(member, value, reader) }
        writer.hostHandle(writer.session.hostHandles.retain(value, answerer = this to answerer))
    }
}

private class FunctionView(val codec: Class<*>, val lambda: Any)

/** One function type. A function keeps its identity in both directions, so a listener can be removed again. */
internal abstract class KoruFunctionCodec<T : Function<*>> : KoruCodec<T> {
    /** The lambda that calls a TypeScript function. */
    abstract fun lambda(target: KoruTarget): T

    /** Reads the arguments for a Kotlin function. */
    abstract fun answer(target: T, reader: KoruReader): KoruAnswer

    @Suppress("UNCHECKED_CAST")
    override fun read(reader: KoruReader): T {
        val session = reader.session
        val id = reader.int()
        if (id < 0) return session.hostHandles[id]?.value as T
        val target = session.scriptHandles.adopt(id)
        val handle = checkNotNull(target.handle)
        return viewOf(handle) as T? ?: lambda(target).also {
            handle.views += FunctionView(javaClass, it)
            session.scriptHandles.functions[it] = WeakReference(handle)
        }
    }

    override fun write(writer: KoruWriter, value: T) {
        val session = writer.session
        val handle = session.scriptHandles.functions[value]?.get()
        if (handle != null && viewOf(handle) === value) return writer.scriptHandle(handle)
        val answerer: Answerer = { _, reader -> answer(value, reader) }
        writer.hostHandle(session.hostHandles.retain(value, key = javaClass to value, answerer = javaClass to answerer))
    }

    private fun viewOf(handle: Handle): Any? =
        handle.views.filterIsInstance<FunctionView>().find { it.codec == javaClass }?.lambda
}
