package koru.internal.values

import koru.KoruObject
import koru.internal.engine.Answerer
import koru.internal.engine.Handle
import koru.internal.engine.KoruAnswer
import koru.internal.engine.KoruTarget
import koru.internal.engine.SpecialMember.LACKS
import koru.internal.states.KoruParts
import java.lang.ref.WeakReference

/** What has a wrapper, by reference. [wrapper] is its number. */
internal abstract class KoruObjectCodec<T : Any>(private val wrapper: Int, private val type: Class<T>) : KoruCodec<T> {
    /** Reads the arguments for a member of a Kotlin implementation. Null if the member is of another interface. */
    open fun answer(member: Int, target: T, reader: KoruReader): KoruAnswer? = null

    /** What the JVM calls a method that an implementation may leave out. Null for any other member. */
    open fun optionalMethod(member: Int): String? = null

    override fun read(reader: KoruReader): T {
        val session = reader.session
        val id = reader.int()
        val ownWrapper = reader.int()
        if (id < 0) return type.cast(session.hostHandles[id]?.value?.takeIf(type::isInstance)) ?: reader.malformed()
        val target = session.scriptHandles.adopt(id)
        val view = target.handle?.views?.find(type::isInstance)
            ?: session.module.wrap(ownWrapper, target)?.takeIf(type::isInstance)
            ?: session.module.wrap(wrapper, target)
        return checkNotNull(type.cast(view))
    }

    override fun write(writer: KoruWriter, value: T) {
        val handle = (value as? KoruObject)?.koruTarget?.handleIn(writer.session)
        if (handle != null) return writer.scriptHandle(handle)
        if (!type.isInterface) throw Mismatch("expected an object of this engine, got one of another")
        val answerer: Answerer = { member, reader ->
            if (member > LACKS) {
                answer(member, value, reader)
            } else {
                optionalMethod(LACKS - member)?.let { KoruAnswer.Value(KoruCodecs.boolean) { lacks(value, it) } }
            }
        }
        writer.hostHandle(writer.session.hostHandles.retain(value, answerer = this to answerer))
    }

    /** Two objects of the app's may be equal, and yet are two objects to TypeScript. */
    override fun revise(parts: KoruParts, old: T, new: T): T = parts.result(new, old === new)

    /** A class that inherits a method's body has at most a bridge to it. Where names are obfuscated, nothing is lacking. */
    private fun lacks(target: T, name: String): Boolean {
        val methods = target.javaClass.methods.filter { it.name == name }
        return methods.isNotEmpty() && methods.all { it.isBridge || it.declaringClass.isAssignableFrom(type) }
    }
}

private class FunctionView(val outline: Int, val lambda: Any)

/**
 * One function type. A function keeps its identity in both directions, so a listener can be removed again.
 *
 * @param outline The same for types that differ only in the names of their parameters.
 */
internal abstract class KoruFunctionCodec<T : Function<*>>(private val outline: Int) : KoruCodec<T> {
    /** The lambda that calls a TypeScript function. */
    abstract fun lambda(target: KoruTarget): T

    /** Reads the arguments for a Kotlin function. */
    abstract fun answer(target: T, reader: KoruReader): KoruAnswer

    @Suppress("UNCHECKED_CAST")
    override fun read(reader: KoruReader): T {
        val session = reader.session
        val id = reader.int()
        if (id < 0) return (session.hostHandles[id]?.value as? Function<*> ?: reader.malformed()) as T
        val target = session.scriptHandles.adopt(id)
        val handle = checkNotNull(target.handle)
        return viewOf(handle) as T? ?: lambda(target).also {
            handle.views += FunctionView(outline, it)
            session.engine.functions[it] = WeakReference(target)
        }
    }

    override fun write(writer: KoruWriter, value: T) {
        val session = writer.session
        val handle = session.engine.functions[value]?.get()?.handleIn(session)
        if (handle != null && viewOf(handle) === value) return writer.scriptHandle(handle)
        val answerer: Answerer = { _, reader -> answer(value, reader) }
        writer.hostHandle(session.hostHandles.retain(value, key = outline to value, answerer = outline to answerer))
    }

    private fun viewOf(handle: Handle): Any? =
        handle.views.filterIsInstance<FunctionView>().find { it.outline == outline }?.lambda
}
