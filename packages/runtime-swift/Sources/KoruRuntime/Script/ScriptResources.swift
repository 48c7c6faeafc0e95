/// What the host holds for one script: its services, and the jobs that Swift runs for it, such as requests and sockets.
///
/// Any thread may release them, which is how a script that spins loses its connections and its databases.
final class ScriptResources: Sendable {
  let services = Services()
  /// By the script's numbers. Nil once they are released.
  private let jobs = Locked<[Int: Job]?>([:])

  var jobCount: Int { jobs.withLock { $0?.count ?? 0 } }

  func job(_ id: Int) -> Job? {
    jobs.withLock { $0?[id] }
  }

  /// A job that comes after the release is cancelled at once.
  func add(_ job: Job, as id: Int) {
    let isAdded = jobs.withLock { jobs in
      jobs?[id] = job
      return jobs != nil
    }
    if !isAdded { job.cancel() }
  }

  @discardableResult
  func removeJob(_ id: Int) -> Job? {
    jobs.withLock { $0?.removeValue(forKey: id) }
  }

  /// The services go first, since cancelling a job may run code of the app's that takes its time.
  @Sendable func release() {
    services.close()
    guard let last = jobs.withLock({ $0.take() }) else { return }
    for job in last.values { job.cancel() }
  }
}
