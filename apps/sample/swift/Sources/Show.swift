import SampleShared

/// Prints how a piece of work goes under a title, in the words of the Node sample.
func show(_ title: String, isolation: isolated (any Actor)? = #isolation, _ work: () async throws -> Void) async {
  print("\n# \(title)")
  defer { print("disposed!") }
  do {
    try await work()
    print("complete!")
  } catch is CancellationError {
    print("error: The job was cancelled.")
  } catch {
    print("error: \(error.localizedDescription)")
  }
}

func describe(_ thing: Thing?) -> String {
  thing.map { "Thing(count=\($0.count))" } ?? "null"
}
