package koru

import java.io.Serializable

/** TypeScript's `null`, for a parameter where Kotlin's is `undefined`. */
public data object KoruNull : KoruOrNull<Nothing>, Serializable {
    override val value: Nothing? get() = null

    private fun readResolve(): Any = KoruNull
}
