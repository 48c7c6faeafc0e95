// An app that a test steers. live/app.ts says what its lines mean, and main.swift is its twin.

import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import live.CounterNative
import live.KoruEngine
import live.KoruException
import live.NotesNative
import live.ToolsNative
import java.time.Duration
import kotlin.system.exitProcess

private val engine = KoruEngine.shared
private lateinit var counter: CounterNative
private lateinit var fork: CounterNative

private fun say(line: String) = println(line.replace('\n', ' '))

private fun describe(error: Throwable) = "${(error as? KoruException)?.code ?: "none"} ${error.message}"

/** Tells of how some work ends, without waiting for it. */
private fun follow(name: String, work: suspend () -> Unit) {
    CoroutineScope(Dispatchers.IO).launch {
        say(runCatching { work() }.fold({ "* $name ended" }, { "* $name failed ${describe(it)}" }))
    }
}

private suspend fun perform(command: String, argument: String): String {
    when (command) {
        "server" -> engine.devServer = argument
        "socket" -> engine.environment = mapOf("SOCKET" to argument)
        "stall" -> engine.stallTimeout = Duration.ofMillis(argument.toLong())
        "memory" -> engine.memoryLimit = argument.toLong()
        "restart" -> engine.restart()
        "version" -> return ToolsNative().version()
        "spin" -> follow("spin") { ToolsNative().spin() }
        "hoard" -> follow("hoard") { ToolsNative().hoard() }
        "make" -> make(argument)
        "greet" -> return counter.greet()
        "add" -> return counter.add()
        "count" -> return "${counter.count.value}"
        "visit" -> return counter.visit()
        "complain" -> counter.complain()
        "never" -> follow("never") { counter.never() }
        "fork" -> fork = counter.fork()
        "greet-fork" -> return fork.greet()
        "write" -> NotesNative.shared.write(argument)
        "notes" -> follow("notes", ::showNotes)
        "statistics" -> return engine.statistics().run { "$jobs jobs, $timers timers" }
        else -> return performForUpdates(command, argument)
    }
    return "ok"
}

private suspend fun showNotes() {
    NotesNative.shared.stateFlow.collect { say("* notes ${it.texts.joinToString("+")}") }
}

private fun make(name: String) {
    val made = CounterNative(name, { "the app has $it" })
    counter = made
    follow("count") { made.count.collect { say("* count $it") } }
    follow("added") { made.added.collect { say("* added $it") } }
}

public fun main() {
    engine.onLog = { level, text -> say("* log ${level.name.lowercase()} $text") }
    engine.onUncaughtError = { say("* uncaught ${describe(it)}") }
    for (line in generateSequence(::readlnOrNull)) {
        val answer = runCatching { runBlocking { perform(line.substringBefore(' '), line.substringAfter(' ', "")) } }
        say("= ${answer.getOrElse { "failed ${describe(it)}" }}")
    }
    exitProcess(0)
}
