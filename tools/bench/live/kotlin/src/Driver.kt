// Prints each value of a state. Its argument, if it has one, is the URL of the dev server.

import kotlinx.coroutines.runBlocking
import live.CounterNative
import live.KoruEngine

public fun main(arguments: Array<String>) {
    KoruEngine.shared.devServer = arguments.firstOrNull()
    val counter = CounterNative()
    runBlocking { counter.count.collect { println("count $it") } }
}
