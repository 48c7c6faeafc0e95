extension Source {
  /// Opens whichever source is chosen at that moment.
  fileprivate static func deferring(_ choose: @escaping @Sendable () throws -> Source) -> Source {
    Source { opening, sink in
      do {
        return try choose().open(opening, sink)
      } catch {
        sink.end(.failed(error))
        return Ended()
      }
    }
  }
}

extension SuspendWrapper {
  package convenience init(deferring choose: @escaping @Sendable () throws -> SuspendWrapper) {
    self.init(source: .deferring { try choose().source })
  }
}

extension FlowWrapper {
  package convenience init(deferring choose: @escaping @Sendable () throws -> FlowWrapper) {
    self.init(source: .deferring { try choose().source })
  }
}
