package koru.internal.sqlite

import androidx.sqlite.SQLiteConnection
import androidx.sqlite.driver.bundled.BundledSQLiteDriver
import androidx.sqlite.driver.bundled.SQLITE_OPEN_CREATE
import androidx.sqlite.driver.bundled.SQLITE_OPEN_READONLY
import androidx.sqlite.driver.bundled.SQLITE_OPEN_READWRITE
import androidx.sqlite.driver.bundled.SQLITE_OPEN_URI
import koru.KoruException
import koru.internal.engine.DesktopBuild
import java.nio.file.Path

/** Loads androidx's build of SQLite, and opens connections with it. */
internal object Driver {
    private val desktopBuild = DesktopBuild("sqlite", "sqliteJni", "androidx.sqlite.driver.bundled") { system, isArm ->
        "natives/${if (system == "mac") "osx" else system}_${if (isArm) "arm64" else "x64"}"
    }

    init {
        keepMessagesInUnitTests()
    }

    /** @param file Null for a database in memory. */
    fun open(file: Path?, isReadOnly: Boolean): SQLiteConnection {
        val access = if (isReadOnly) SQLITE_OPEN_READONLY else SQLITE_OPEN_READWRITE or SQLITE_OPEN_CREATE
        // The driver would pass a plain path in Java's own variant of UTF-8, which misspells an emoji.
        val name = file?.toUri()?.toString() ?: ":memory:"
        try {
            desktopBuild.offer()
            return inSqlite { BundledSQLiteDriver().open(name, access or SQLITE_OPEN_URI) }
        } catch (error: LinkageError) {
            throw unavailable(error)
        }
    }

    private fun unavailable(cause: Throwable): KoruException {
        val (system, processor) = listOf("os.name", "os.arch").map { System.getProperty(it).orEmpty() }
        val reason = if (system.startsWith("Mac") && processor != "aarch64") {
            "androidx.sqlite has no build for an Intel Mac, nor for an Intel JDK on Apple silicon"
        } else {
            "androidx.sqlite:sqlite-bundled could not be loaded on $system for $processor (${cause.cause ?: cause})"
        }
        return KoruException("SQLite is not available: $reason.", "NotSupportedError", cause = cause)
    }
}
