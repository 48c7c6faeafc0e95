// Promises, streams and sequences as values. Each crosses as a function that gives it.
extension KoruCodecs {
  package static func suspend<Value>(_ codec: KoruCodec<Value>) -> KoruCodec<SuspendWrapper<Value>> {
    function(calling: { $0.suspend(KoruMember.apply, codec) }, answering: { wrapper, _ in .suspend(wrapper, codec) })
  }

  package static func flow<Value>(_ codec: KoruCodec<Value>) -> KoruCodec<FlowWrapper<Value>> {
    function(calling: { $0.flow(KoruMember.apply, codec) }, answering: { wrapper, _ in .flow(wrapper, codec) })
  }

  package static func state<Value>(_ codec: KoruCodec<Value>) -> KoruCodec<StateFlowWrapper<Value>> {
    function(calling: { $0.state(KoruMember.apply, codec) }, answering: { wrapper, _ in .state(wrapper, codec) })
  }

  package static func sequence<Element>(_ codec: KoruCodec<Element>) -> KoruCodec<KoruSequence<Element>> {
    let items = array(codec)
    let take: KoruCodec<KoruSequence<Element>.Take> = function { target in
      { count in try target.call(KoruMember.apply, items) { $0.index(count) } }
    } answering: { take, reader in
      .value(try take(reader.int()), items)
    }
    return function { target in
      KoruSequence(open: { try target.call(KoruMember.apply, take) })
    } answering: { sequence, _ in
      .value(try sequence.open(), take)
    }
  }
}
