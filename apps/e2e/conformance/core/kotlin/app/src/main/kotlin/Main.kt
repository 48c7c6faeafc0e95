// An app that was written against the first sprint. It must compile and run against the second too.
import kotlinx.coroutines.async
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.mapNotNull
import kotlinx.coroutines.runBlocking
import shop.CardPayment
import shop.EventsSearched
import shop.InvoicePayment
import shop.Order
import shop.OrderStatus
import shop.QueryObserverNativeOfOrderList
import shop.Refused
import shop.ShopCoreCheckoutEvent
import shop.ShopCoreCheckoutStateValue
import shop.ShopCoreNative
import shop.context
import shop.data
import shop.formatMoneyNative
import shop.isFetching
import shop.isPending
import shop.type
import shop.value

fun describe(order: Order): String {
    val payment = when (val it = order.payment) {
        is CardPayment -> "card ${it.last4}"
        is InvoicePayment -> "invoice to ${it.email}"
        else -> "some ${it.type}"
    }
    val status = when (order.status) {
        OrderStatus.PLACED -> "on its way"
        OrderStatus.SHIPPED, OrderStatus.CANCELLED -> order.status.rawValue
        else -> "newly ${order.status.rawValue}"
    }
    return "${order.id}: $status, ${formatMoneyNative(order.total)} by $payment"
}

suspend fun QueryObserverNativeOfOrderList.orders(test: (List<Order>) -> Boolean): List<Order> =
    stateFlow.mapNotNull { if (it.isFetching) null else it.data }.first(test)

fun printRefusal(result: Result<*>) {
    val error = result.exceptionOrNull() as Refused
    println("refused with ${error.status}: ${error.message}")
}

fun main() = runBlocking {
    val core = ShopCoreNative(System.getenv("SHOP_SERVER"))

    val page = core.listProducts("tea")
    for (product in page.items) {
        val stock: Long = product.stock ?: 0
        println("${product.name}: ${formatMoneyNative(product.price)}, $stock left of ${page.total}")
    }
    printRefusal(runCatching { core.listProducts("secret") })

    core.orders(everyMilliseconds = 20).use { polled ->
        polled.orders { it[0].status == OrderStatus.SHIPPED }.forEach { println(describe(it)) }
    }

    val query = core.orders(everyMilliseconds = 3_600_000)
    query.orders { true }
    val cancellation = core.cancellation()
    val attempt = async { runCatching { cancellation.mutate("b") } }
    println("at once ${describe(query.orders { it[1].status == OrderStatus.CANCELLED }[1])}")
    println("pending: ${cancellation.stateFlow.value.isPending}")
    core.listProducts("answer now")
    printRefusal(attempt.await())
    println("in the end ${describe(query.orders { it[1].status == OrderStatus.PLACED }[1])}")

    val checkout = core.checkout("tea")
    checkout.send(ShopCoreCheckoutEvent.SetQuantity(3))
    checkout.send(ShopCoreCheckoutEvent.Pay(CardPayment("4242")))
    val order = checkNotNull(checkout.stateFlow.first { it.value == ShopCoreCheckoutStateValue.PLACED }.context.order)
    println("${order.quantity} placed as ${describe(order)}")

    core.trackSearched(EventsSearched(query = "tea", results = 1))
    core.setFlagNewCheckout(true)
    val isNew: Boolean = core.getFlagNewCheckout()
    println("${core.tracked.joinToString()} $isNew")
}
