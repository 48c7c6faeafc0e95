package koru

/** TypeScript's `null`, for a parameter where Kotlin's is `undefined`. */
public data object KoruNull
