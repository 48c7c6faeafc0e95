import SampleShared

let things = try ThingRepositoryIos()

await show("A call") { print("next:", describe(try await things.getThing(succeed: true))) }
await show("A call that fails") { print("next:", describe(try await things.getThing(succeed: false))) }
await show("A call with no result") { print("next:", describe(try await things.getNullableThing(succeed: true))) }

await show("A stream of three") {
  for try await thing in things.getThingStream(count: 3, succeed: true) { print("next:", describe(thing)) }
}
await show("A stream that fails") {
  for try await thing in things.getThingStream(count: 1, succeed: false) { print("next:", describe(thing)) }
}
await show("A stream with gaps") {
  for try await thing in things.getNullableThingStream(count: 3, succeed: true) { print("next:", describe(thing)) }
}

print("\n# A stream cancelled in flight")
let watching = Task {
  for try await thing in things.getThingStream(count: 1000, succeed: true) {
    print("next: \(describe(thing)) (open streams: \(try things.openStreams))")
    if thing.count == 1 { withUnsafeCurrentTask { $0?.cancel() } }
  }
}
if case .failure(is CancellationError) = await watching.result {
  // The generator's `finally` has run in TypeScript.
  print("cancelled! (open streams: \(try things.openStreams))")
}

await show("A call whose scope is cancelled") {
  let screen = CoroutineScope()
  let call = things.calls.getThing(succeed: true).inScope(screen)
  async let thing = call.value
  screen.cancel()
  print("next:", describe(try await thing))
}

/// TypeScript calls into this.
struct Directory: UserServiceProtocol {
  func loadUser(id: String) async throws -> User? {
    id == "1" ? User(id: id, name: "world") : nil
  }
}

let users = try LoadUserUseCaseIos(service: Directory())
await show("A use case over a service") {
  for try await user in users.loadUsers(ids: ["1", "2"]) { print("next:", try users.greet(user: user)) }
}
print("requests:", try users.requestCount)

let counter = try CounterNative()
await show("A state stream") {
  for try await count in counter.count.prefix(3) {
    print("next:", count)
    if count < 2 { try counter.increment() }
  }
}
print("value:", try counter.count.value)

await showOtherStyles(of: things)

print("\n# A store on a screen")
let shop = try ShopModel(ShopNative.shared)
for query in ["t", "te", "tea"] { shop.search(query) }
while shop.results.isEmpty || shop.isSearching { try await Task.sleep(for: .milliseconds(10)) }
print("found \(shop.results.map(\.name).joined(separator: ", ")), and cancelled \(shop.cancelledSearches) searches")
for product in shop.results { shop.add(product) }
while shop.totalCents < 2850 { try await Task.sleep(for: .milliseconds(10)) }
print("total: \(shop.totalCents) cents")

try await showOfflineNotes()

print("\n# A tagged union")
let checkout = try CheckoutNative()
for payment in [Payment.cash, .card(last4: "4242"), .voucher(code: "SPRING")] {
  switch try await checkout.pay(cents: 1250, payment: payment) {
  case .paid(let cents): print("paid \(cents) cents")
  case .pending(let reference): print("pending as \(reference)")
  case .declined(let reason): print("declined: \(reason)")
  }
}

print("\n# A typed error")
do {
  _ = try await checkout.pay(cents: 1_000_000, payment: .cash)
} catch let error as OverLimitError {
  print("over the limit of \(error.limitCents) cents")
  print(error.stack)
}
