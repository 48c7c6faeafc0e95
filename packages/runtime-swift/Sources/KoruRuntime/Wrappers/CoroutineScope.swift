import Dispatch

/// Supplies the scope in which a wrapper runs its jobs.
public protocol ScopeProvider: Sendable {
  var scope: CoroutineScope { get }
}

/// The Swift side of a scope provider that TypeScript exports. Its callbacks arrive on the main queue.
public struct ExportedScopeProvider: ScopeProvider {
  public let scope = MainScope()

  package init() {}
}

/// A group of jobs that are cancelled together. One job's failure leaves the others running.
public final class CoroutineScope: Sendable {
  private enum Child {
    case job(Job)
    case scope(Weak<CoroutineScope>)
  }

  /// Serial, so that the callbacks of a job keep their order.
  let queue: DispatchQueue
  private let parent: CoroutineScope?
  /// Nil once cancelled.
  private let children = Locked<[ObjectIdentifier: Child]?>([:])

  /// - Parameters:
  ///   - parent: Cancelling it cancels this scope too.
  ///   - queue: Where callbacks arrive, one at a time: by default where the parent's do, else on the main queue.
  public init(parent: CoroutineScope? = nil, queue: DispatchQueue? = nil) {
    self.parent = parent
    if let queue, queue !== DispatchQueue.main {
      self.queue = DispatchQueue(label: "koru.scope", target: queue)
    } else {
      self.queue = queue ?? parent?.queue ?? .main
    }
    if parent?.adopt(self, as: .scope(Weak(value: self))) == false { cancel() }
  }

  deinit {
    parent?.detach(self)
  }

  public var isActive: Bool { children.withLock { $0 != nil } }

  public var isCancelled: Bool { !isActive }

  /// How many jobs and child scopes are active in this scope.
  public var size: Int { children.withLock { $0?.count ?? 0 } }

  /// Starts `work` now, as a job of this scope. If it fails, the error is printed.
  @discardableResult
  public func launch(_ work: @escaping @Sendable () async throws -> Void) -> Job {
    SuspendWrapper(work).subscribe(scope: self)
  }

  /// Cancels every job and child scope, and any that is started here later.
  public func cancel() {
    guard let children = children.withLock({ $0.take() }) else { return }
    parent?.detach(self)
    for child in children.values {
      switch child {
      case .job(let job): job.cancel()
      case .scope(let scope): scope.value?.cancel()
      }
    }
  }

  func attach(_ job: Job) {
    if !adopt(job, as: .job(job)) { job.cancel() }
  }

  func detach(_ child: AnyObject) {
    _ = children.withLock { $0?.removeValue(forKey: ObjectIdentifier(child)) }
  }

  private func adopt(_ object: AnyObject, as child: Child) -> Bool {
    children.withLock { children in
      children?[ObjectIdentifier(object)] = child
      return children != nil
    }
  }
}

/// A new scope whose callbacks arrive on the main queue.
// swift-format-ignore: AlwaysUseLowerCamelCase
public func MainScope() -> CoroutineScope {
  CoroutineScope()
}
