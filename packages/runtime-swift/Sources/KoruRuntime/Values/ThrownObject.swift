/// The form in which a failure is thrown.
func throwable(_ failure: any KoruFailure) -> any Error {
  #if !canImport(Darwin)
    if let object = failure as? KoruErrorObject { return ThrownObject(object: object) }
  #endif
  return failure
}

#if !canImport(Darwin)
  /// Before Swift 6.2, Foundation on Linux takes any error that is a class for an `NSError`, and crashes in
  /// `localizedDescription`. This is a struct, and yet `catch` and `as?` find the object in it.
  private struct ThrownObject: KoruFailure, _ObjectiveCBridgeable {
    let object: KoruErrorObject

    var koruError: KoruError { object.koruError }

    func _bridgeToObjectiveC() -> KoruErrorObject { object }

    static func _forceBridgeFromObjectiveC(_ source: KoruErrorObject, result: inout ThrownObject?) {
      result = ThrownObject(object: source)
    }

    static func _conditionallyBridgeFromObjectiveC(_ source: KoruErrorObject, result: inout ThrownObject?) -> Bool {
      result = ThrownObject(object: source)
      return true
    }

    static func _unconditionallyBridgeFromObjectiveC(_ source: KoruErrorObject?) -> ThrownObject {
      ThrownObject(object: source ?? KoruErrorObject(koruError: .malformed))
    }
  }
#endif
