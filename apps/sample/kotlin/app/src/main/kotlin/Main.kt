import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.flow.take
import kotlinx.coroutines.launch
import sampleshared.CheckoutNative
import sampleshared.CounterNative
import sampleshared.LoadUserUseCaseIos
import sampleshared.OverLimitError
import sampleshared.Payment
import sampleshared.Receipt
import sampleshared.ShopNative
import sampleshared.ThingRepositoryIos
import sampleshared.User
import sampleshared.UserServiceProtocol

suspend fun main() {
    ThingRepositoryIos().use { things ->
        callsAndStreams(things)
        cancellation(things)
    }
    useCase()
    state()
    shop()
    offlineNotes()
    checkout()
}

private suspend fun callsAndStreams(things: ThingRepositoryIos) {
    show("A call") { next(things.getThing(succeed = true)) }
    show("A call that fails") { next(things.getThing(succeed = false)) }
    show("A call with no result") { next(things.getNullableThing(succeed = true)) }

    show("A stream of three") { things.getThingStream(count = 3, succeed = true).collect(::next) }
    show("A stream that fails") { things.getThingStream(count = 1, succeed = false).collect(::next) }
    show("A stream with gaps") { things.getNullableThingStream(count = 3, succeed = true).collect(::next) }
}

private suspend fun cancellation(things: ThingRepositoryIos) = coroutineScope {
    println("\n# A stream cancelled in flight")
    things.getThingStream(count = 1000, succeed = true)
        .onEach { next("$it (open streams: ${things.openStreams})") }
        .first { it.count == 1L }
    // The generator's `finally` has run in TypeScript.
    println("cancelled! (open streams: ${things.openStreams})")

    val screen = launch(start = CoroutineStart.UNDISPATCHED) {
        show("A call whose scope is cancelled") { next(things.getThing(succeed = true)) }
    }
    screen.cancelAndJoin()
}

/** TypeScript calls into this. */
private object Directory : UserServiceProtocol {
    override suspend fun loadUser(id: String) = if (id == "1") User(id, name = "world") else null
}

private suspend fun useCase() {
    val users = LoadUserUseCaseIos(service = Directory)
    show("A use case over a service") { users.loadUsers(listOf("1", "2")).collect { next(users.greet(it)) } }
    println("requests: ${users.requestCount}")
}

private suspend fun state() {
    val counter = CounterNative()
    show("A state stream") {
        counter.count.take(3).collect { count ->
            next(count)
            if (count < 2) counter.increment()
        }
    }
    println("value: ${counter.count.value}")
}

private suspend fun shop() {
    println("\n# A store on a screen")
    val model = ShopViewModel(ShopNative.shared)
    listOf("t", "te", "tea").forEach(model::search)
    val found = model.state.first { it.results.isNotEmpty() && !it.isSearching }
    println("found ${found.results.joinToString { it.name }}, and cancelled ${found.cancelledSearches} searches")
    found.results.forEach(model::add)
    val filled = model.state.first { it.cart.size == found.results.size }
    println("total: ${filled.totalCents} cents")
}

private suspend fun checkout() {
    val checkout = CheckoutNative()
    println("\n# A tagged union")
    for (payment in listOf(Payment.Cash, Payment.Card(last4 = "4242"), Payment.Voucher(code = "SPRING"))) {
        when (val receipt = checkout.pay(cents = 1250, payment)) {
            is Receipt.Paid -> println("paid ${receipt.cents} cents")
            is Receipt.Pending -> println("pending as ${receipt.reference}")
            is Receipt.Declined -> println("declined: ${receipt.reason}")
        }
    }

    println("\n# A typed error")
    try {
        checkout.pay(cents = 1_000_000, Payment.Cash)
    } catch (error: OverLimitError) {
        println("over the limit of ${error.limitCents} cents")
        println(error.stack)
    }
}
