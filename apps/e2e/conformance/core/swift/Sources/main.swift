// An app that was written against the first sprint. It must compile and run against the second too.
import Foundation
import Shop

func describe(_ order: Order) throws -> String {
  let payment =
    switch order.payment {
    case .card(let card): "card \(card.last4)"
    case .invoice(let invoice): "invoice to \(invoice.email)"
    default: "some \(order.payment.type)"
    }
  let status =
    switch order.status {
    case .placed: "on its way"
    case .shipped, .cancelled: order.status.rawValue
    default: "newly \(order.status.rawValue)"
    }
  return "\(order.id): \(status), \(try formatMoneyNative(money: order.total)) by \(payment)"
}

func orders(in query: QueryObserverNativeOfOrderList, where test: ([Order]) -> Bool) async throws -> [Order] {
  for try await result in query.stateFlow {
    if let orders = result.data, !result.isFetching, test(orders) { return orders }
  }
  throw CancellationError()
}

let core = try ShopCoreNative(baseUrl: ProcessInfo.processInfo.environment["SHOP_SERVER"] ?? "")

let page = try await core.listProducts(search: "tea")
for product in page.items {
  let stock: Int = product.stock ?? 0
  print("\(product.name): \(try formatMoneyNative(money: product.price)), \(stock) left of \(page.total)")
}
do {
  _ = try await core.listProducts(search: "secret")
} catch let error as Refused {
  print("refused with \(error.status): \(error.message)")
}

let polled = try core.orders(everyMilliseconds: 20)
for order in try await orders(in: polled, where: { $0[0].status == .shipped }) { print(try describe(order)) }
try polled.destroy()

let query = try core.orders(everyMilliseconds: 3_600_000)
_ = try await orders(in: query) { _ in true }
let cancellation = try core.cancellation()
let attempt = Task { try await cancellation.mutate(variables: "b") }
print("at once", try describe(try await orders(in: query) { $0[1].status == .cancelled }[1]))
print("pending:", try cancellation.stateFlow.value.isPending)
_ = try await core.listProducts(search: "answer now")
if case .failure(let error as Refused) = await attempt.result {
  print("refused with \(error.status): \(error.message)")
}
print("in the end", try describe(try await orders(in: query) { $0[1].status == .placed }[1]))

let checkout = try core.checkout(productId: "tea")
try checkout.send(event: .setQuantity(quantity: 3))
try checkout.send(event: .pay(payment: .card(CardPayment(last4: "4242"))))
for try await state in checkout.stateFlow where state.value == .placed {
  if let order = state.context.order { print("\(order.quantity) placed as", try describe(order)) }
  break
}

try core.trackSearched(props: EventsSearched(query: "tea", results: 1))
try core.setFlagNewCheckout(value: true)
let isNew: Bool = try core.getFlagNewCheckout()
print(try core.tracked.joined(), isNew)
