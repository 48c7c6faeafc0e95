package koru.internal.dev

import koru.KoruJson
import koru.internal.engine.Message
import koru.internal.values.SlotBuffer
import koru.internal.values.asKoruException
import koru.internal.values.parseJson
import java.util.Base64

// The JSON that crosses the connection to a dev server. docs/live.md lists the frames.

/** The text of a frame for the server. A value is a string, a number, a [Message] or null. */
internal fun frame(type: String, vararg fields: Pair<String, Any?>): String =
    (listOf("type" to type) + fields).joinToString(",", "{", "}") { (name, value) -> "\"$name\":${asJson(value)}" }

internal fun errorFrame(type: String, error: Throwable, vararg fields: Pair<String, Any?>): String =
    error.asKoruException().let {
        frame(type, *fields, "name" to it.name, "message" to it.message, "stack" to it.stack)
    }

private fun asJson(value: Any?): String = when (value) {
    is String -> SlotBuffer().apply { add(value) }.asJson().removeSurrounding("[", "]")

    is Message -> {
        val blob = value.blob?.let { ",\"blob\":\"${Base64.getEncoder().encodeToString(it)}\"" }
        "{\"slots\":${value.text}${blob.orEmpty()}}"
    }

    else -> "$value"
}

/** A frame from the server. Making it, and reading a field that it lacks, throws an [IllegalArgumentException]. */
internal class Frame(text: String) {
    private val fields = parseJson(text)

    val type = text("type")

    val isRemote: Boolean get() = fields["remote"] == KoruJson.Bool(true)

    fun text(name: String): String = field<KoruJson.Text>(fields, name).value

    fun int(name: String): Int = field<KoruJson.Number>(fields, name).value.toInt()

    /** The message of the bridge that it carries. */
    fun message(): Message {
        val carried = field<KoruJson.Object>(fields, "m")
        val slots = SlotBuffer()
        for (slot in field<KoruJson.Array>(carried, "slots").items) {
            when (slot) {
                is KoruJson.Number -> slots.add(slot.value)
                is KoruJson.Text -> slots.add(slot.value)
                is KoruJson.Bool -> slots.add(slot.value)
                else -> throw IllegalArgumentException("A slot is no number, string or boolean.")
            }
        }
        require(slots.count > 0) { "A message has no slots." }
        return Message(
            slots.asJson(),
            (carried["blob"] as? KoruJson.Text)?.let {
                Base64.getDecoder().decode(it.value)
            },
        )
    }

    private inline fun <reified T : KoruJson> field(owner: KoruJson, name: String): T =
        requireNotNull(owner[name] as? T) { "Its \"$name\" is missing or wrong." }
}
