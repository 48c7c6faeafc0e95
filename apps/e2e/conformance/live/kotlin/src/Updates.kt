// The driver's commands for updates. Updates.swift is its twin.

import live.KoruEngine
import live.KoruUpdates
import java.io.File
import java.time.Duration

private lateinit var updates: KoruUpdates

/** The argument of `updates` is the URL, the directory, the timeout in milliseconds and the keys' files, between tabs. */
internal suspend fun performForUpdates(command: String, argument: String): String = when (command) {
    "updates" -> {
        val (url, directory, timeout) = argument.split('\t')
        val keys = argument.split('\t').drop(3).map { File(it).readText() }
        updates = KoruUpdates(url, keys, File(directory), Duration.ofMillis(timeout.toLong()))
        KoruEngine.shared.updates = updates
        "ok"
    }

    "check" -> "${updates.check()}"

    "running" -> "${KoruEngine.shared.runningCode}"

    else -> "no such command"
}
