/// What has events without being a TypeScript object: a fake, or another implementation of a generated protocol.
public protocol KoruEventSource {
  /// The `FlowWrapper` of the event that Swift calls `name`; nil if there is none.
  func koruEvent(named name: String) -> (any Sendable)?
}

/// Where a generated `events` gets its streams.
package struct KoruEvents: Sendable {
  private let owner: any Sendable

  package init(of owner: any Sendable) {
    self.owner = owner
  }

  package func flow<Item>(_ member: Int, _ item: KoruCodec<Item>, named name: String, scope: CoroutineScope? = nil)
    -> FlowWrapper<Item>
  {
    if let wrapper = owner as? KoruObject { return wrapper.koruTarget.flow(member, item, scope: scope) }
    return (owner as? any KoruEventSource)?.koruEvent(named: name) as? FlowWrapper<Item>
      ?? FlowWrapper(items: [], thenThrowing: KoruError.notImplemented("the event \(name)"))
  }
}
