package koru

import java.io.Serializable
import java.time.Instant

/**
 * A `Blob` of the web: bytes, and their media type. It may be a [KoruFile]. Two are equal if their contents are.
 *
 * @property type Such as `image/png`. It is empty if it is not known.
 */
public open class KoruBlob @JvmOverloads constructor(public val data: ByteArray, public val type: String = "") :
    Serializable {
    override fun equals(other: Any?): Boolean = other is KoruBlob &&
        (other is KoruFile) == (this is KoruFile) &&
        type == other.type &&
        data.contentEquals(other.data)

    override fun hashCode(): Int = 31 * data.contentHashCode() + type.hashCode()

    override fun toString(): String = "KoruBlob(size=${data.size}, type=$type)"
}

/**
 * A `File` of the web: a blob with a name. Its bytes are in memory, and it stands for nothing on the disk.
 *
 * @property lastModified TypeScript gets it to the millisecond.
 */
public class KoruFile @JvmOverloads constructor(
    data: ByteArray,
    public val name: String,
    type: String = "",
    public val lastModified: Instant = Instant.ofEpochMilli(System.currentTimeMillis()),
) : KoruBlob(data, type) {
    override fun equals(other: Any?): Boolean =
        other is KoruFile && name == other.name && lastModified == other.lastModified && super.equals(other)

    override fun hashCode(): Int = 31 * super.hashCode() + name.hashCode()

    override fun toString(): String = "KoruFile(size=${data.size}, name=$name, type=$type, lastModified=$lastModified)"
}
