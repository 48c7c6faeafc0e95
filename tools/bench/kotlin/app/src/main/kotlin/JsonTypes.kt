import kotlinx.serialization.KSerializer
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.descriptors.PrimitiveKind
import kotlinx.serialization.descriptors.PrimitiveSerialDescriptor
import kotlinx.serialization.encoding.Decoder
import kotlinx.serialization.encoding.Encoder
import java.time.Instant

/** A date comes as `JSON.stringify` writes it. It goes back as a number, which is the fastest way. */
object DateSerializer : KSerializer<Instant> {
    override val descriptor = PrimitiveSerialDescriptor("Date", PrimitiveKind.STRING)

    override fun deserialize(decoder: Decoder): Instant = Instant.parse(decoder.decodeString())

    override fun serialize(encoder: Encoder, value: Instant) = encoder.encodeLong(value.toEpochMilli())
}

@Serializable
enum class JsonStatus {
    @SerialName("open")
    OPEN,

    @SerialName("paid")
    PAID,

    @SerialName("void")
    VOID,
}

@Serializable
data class JsonAddress(val street: String, val city: String, val floor: Long? = null)

@Serializable
data class JsonOrder(
    val id: Long,
    val title: String,
    val customer: String,
    val status: JsonStatus,
    val price: Double,
    val paid: Boolean,
    @Serializable(DateSerializer::class) val placed: Instant,
    val note: String? = null,
    val discount: Double? = null,
    val address: JsonAddress,
    val tags: List<String>,
)

@Serializable
data class JsonPiece(val square: String, val type: String, val color: String)
