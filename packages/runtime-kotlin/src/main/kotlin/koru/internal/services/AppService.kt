package koru.internal.services

import koru.internal.app.AppState
import koru.internal.engine.AndroidApp
import koru.internal.engine.Kind
import koru.internal.engine.KoruAnswer
import koru.internal.engine.Message
import koru.internal.engine.Script
import koru.internal.values.KoruCodecs
import koru.internal.values.KoruReader
import koru.internal.values.KoruWriter
import koru.internal.values.codec
import java.util.Locale

/** Tells the bundle what the app has set on its engine, and which languages the user reads. */
internal class AppService(private val script: Script) : Service {
    /** What the bundle learns of a state. It never learns where the data directory is. */
    private data class Told(val flags: List<Boolean>, val environment: Map<String, String>?)

    private var lastTold: Told? = null

    private val toldCodec = codec<Told>({ malformed() }) { told ->
        told.flags.forEach(::boolean)
        boolean(told.environment != null)
        told.environment?.let { int(it.size) }
        for ((name, value) in told.environment.orEmpty()) listOf(name, value).forEach(::string)
    }

    override fun answer(operation: String, reader: KoruReader): KoruAnswer = when (operation) {
        "watch" -> KoruAnswer.Own(toldCodec) { watch() }
        "languages" -> KoruAnswer.Own(KoruCodecs.array(KoruCodecs.string)) { languages() }
        else -> reader.malformed()
    }

    private fun watch(): Told {
        val state = script.session.engine.app.stateAfter { script.onAppChange = { script.tell { newsOf(it) } } }
        return toldOf(state).also { lastTold = it }
    }

    private fun newsOf(state: AppState): Message? {
        val told = toldOf(state).takeIf { it != lastTold } ?: return null
        lastTold = told
        return KoruWriter.of(script.session, Kind.APP_CHANGED) { write(toldCodec, told) }.message
    }

    private fun toldOf(state: AppState) =
        Told(listOf(state.isOnline, state.isActive, state.dataDirectory() != null), state.environment)

    /** A browser's tags have no extensions, such as Android's for the first day of the week. */
    private fun languages(): List<String> =
        (listOf(Locale.getDefault()) + AndroidApp.languageTags().map(Locale::forLanguageTag))
            .filter { it.language.isNotEmpty() }
            .map { it.stripExtensions().toLanguageTag() }
            .distinct()
            .ifEmpty { listOf("en-US") }
}
