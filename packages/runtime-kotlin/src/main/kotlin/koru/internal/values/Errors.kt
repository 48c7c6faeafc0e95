package koru.internal.values

import koru.KoruException
import koru.internal.engine.Message
import koru.internal.engine.Session
import kotlinx.coroutines.TimeoutCancellationException
import java.util.concurrent.CancellationException

private const val MOST_CAUSES = 16
private const val LONGEST_TEXT = 1 shl 24
private const val LONGEST_FRAME = 500
private val FRAME = Regex("""^\s*at (?:(.+?) \()?(.+?):(\d+)(?::\d+)?\)?$""")

/** What every error has, on its way to the constructor of a typed exception. */
internal class KoruErrorHead(
    val name: String,
    val message: String,
    val stack: String,
    val code: String?,
    val cause: Throwable?,
)

/** Gives Kotlin's own exception back, if TypeScript let it through. */
internal fun KoruReader.readError(): Throwable {
    val origin = int()
    val head = KoruErrorHead(
        name = string(),
        message = string(),
        stack = string(),
        code = if (boolean()) string() else null,
        cause = if (boolean()) readError() else null,
    )
    val exception =
        session.module.readError(int(), head, this) ?: head.run { KoruException(message, name, code, cause, stack) }
    // The frames of the engine's own thread would tell nothing.
    exception.stackTrace = framesOf(head.stack)
    exception.lacksCallerFrames = true
    return session.hostHandles[origin]?.value as? Throwable ?: exception
}

private fun framesOf(stack: String): Array<StackTraceElement> = stack.lineSequence()
    .mapNotNull { FRAME.matchEntire(it.take(LONGEST_FRAME))?.destructured }
    .map { (function, file, line) ->
        StackTraceElement("TypeScript", function.ifEmpty { "<anonymous>" }, file, line.toIntOrNull() ?: -1)
    }
    .toList()
    .toTypedArray()

/** Continues the stack trace of an error from TypeScript with that of the thread that is about to throw it. */
internal fun Throwable.withCallerFrames(): Throwable = apply {
    if (this is KoruException && lacksCallerFrames) {
        lacksCallerFrames = false
        stackTrace += Throwable().stackTrace.drop(1)
    }
}

internal fun KoruWriter.writeError(error: Throwable, isTyped: Boolean = true, causesLeft: Int = MOST_CAUSES) {
    val described = error.asKoruException()
    hostHandle(session.hostHandles.retain(error))
    for (text in listOf(described.name, described.safeMessage, described.stack)) {
        lossyString(text.take(LONGEST_TEXT))
    }
    boolean(described.code != null)
    described.code?.let(::lossyString)
    val cause = error.safeCause?.takeIf { causesLeft > 0 }
    boolean(cause != null)
    if (cause != null) writeError(cause, isTyped, causesLeft - 1)
    if (isTyped) session.module.writeError(described, this) else int(-1)
}

internal fun Session.errorMessage(kind: Int, error: Throwable): Message = errorWriter(kind, error) {}.message

/** Writes a message that ends in an error. One whose fields cannot cross is still an error, so it goes as a plain one. */
internal fun Session.errorWriter(kind: Int, error: Throwable, head: KoruWriter.() -> Unit): KoruWriter {
    fun write(isTyped: Boolean) = KoruWriter.of(this, kind) {
        head()
        writeError(error, isTyped)
    }
    return runCatching { write(isTyped = true) }.getOrElse { write(isTyped = false) }
}

/** How TypeScript sees a Kotlin exception. */
internal fun Throwable.asKoruException(): KoruException = when (this) {
    is KoruException -> this
    is TimeoutCancellationException -> KoruException(safeMessage, "TimeoutError", cause = this)
    is CancellationException -> KoruException(safeMessage, "AbortError", cause = this)
    else -> KoruException(safeMessage, javaClass.simpleName.ifEmpty { "Error" }, cause = this)
}

/** Any member of an exception may be the app's, and throw. */
private val Throwable.safeMessage: String get() = runCatching { message }.getOrNull().orEmpty()

private val Throwable.safeCause: Throwable? get() = runCatching { cause }.getOrNull()

internal fun noRoom(root: String) = KoruException(
    "$root: the app's heap has no room for this value; send it as a stream",
    "RangeError",
    KoruException.VALUE,
)

internal fun engineClosed() = KoruException("The engine is closed.", "EngineClosedError", KoruException.CLOSED)

internal fun engineRestarted() = KoruException(
    "The engine has been restarted, and this belongs to the script that ran before.",
    "EngineClosedError",
    KoruException.CLOSED,
)

internal fun outOfMemory(limit: Long) = KoruException(
    "TypeScript needed more than its memoryLimit of $limit bytes, and was stopped. Call KoruEngine.restart().",
    "OutOfMemoryError",
    KoruException.MEMORY,
)

internal fun wrapperClosed() = KoruException("The wrapper is closed.", "WrapperClosedError", KoruException.CLOSED)

internal fun failedToLoad(cause: Throwable): KoruException {
    val described = cause.asKoruException()
    return KoruException(
        "The bundle failed to load: ${described.message}",
        "EngineLoadError",
        KoruException.LOAD,
        cause,
        described.stack,
    )
}
