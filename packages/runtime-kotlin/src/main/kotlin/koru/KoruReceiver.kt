package koru

import kotlin.jvm.JvmOverloads

/** Every wrapper, and whatever implements a generated interface. It asks for nothing, and gives [withoutWaiting]. */
public interface KoruReceiver

/** The calls that [withoutWaiting] makes on a receiver. */
public fun interface KoruAction<in T> {
    public fun T.perform()
}

/**
 * Returns at once, and runs [action] on a pool thread when the engine gets to it.
 *
 *     shop.withoutWaiting { add(product) }
 *
 * The action keeps its place among the calls of this thread, and the engine does nothing else meanwhile. It runs right
 * here if there is nothing to wait for: on a fake or an implementation of yours, and in a callback from TypeScript.
 *
 * @param onFailure Gets what the action throws, or why it will never run, on a pool thread. By default that goes to
 * [KoruEngine.onUncaughtError], which for a receiver that is no wrapper is that of the shared engine.
 */
@JvmOverloads
public fun <T : KoruReceiver> T.withoutWaiting(onFailure: ((Throwable) -> Unit)? = null, action: KoruAction<T>) {
    val code = { with(action) { this@withoutWaiting.perform() } }
    val session = (this as? KoruObject)?.koruTarget?.session
    if (session != null) return session.actions.send(onFailure, code)
    KoruEngine.shared.session.actions.run(onFailure, code)
}
