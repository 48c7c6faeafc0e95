import Foundation

#if canImport(Darwin)
  internal import JavaScriptCore
#else
  internal import KoruJavaScriptCore
#endif

/// One JavaScriptCore context that speaks the bridge's protocol, through the C API that all platforms share.
final class ScriptContext {
  private let context: JSGlobalContextRef
  @exclusivity(unchecked) private var receive: JSObjectRef?
  private var describe: JSObjectRef?
  private var report: JSObjectRef?
  private var makeShortCut: JSObjectRef?
  /// By the member's number: nil until it is first called, and then its function if it has one.
  @exclusivity(unchecked) private var shortCuts: [JSObjectRef??] = []

  init() {
    context = JSGlobalContextCreate(nil)
    let host = JSObjectMakeFunctionWithCallback(context, nil) { context, _, _, count, arguments, exception in
      guard let context else { return nil }
      let message = ScriptValues(arguments: arguments, count: count, in: context)
      if let reply = Session.withCaller({ ScriptContext.answer(message, from: context, for: $0) }) { return reply }
      if Session.entered.isEmpty { exception?.pointee = ScriptContext.strayCallError(in: context) }
      return JSValueMakeUndefined(context)
    }
    let name = Self.makeString("koruHost")
    defer { JSStringRelease(name) }
    let hidden = JSPropertyAttributes(kJSPropertyAttributeDontEnum)
    JSObjectSetProperty(context, JSContextGetGlobalObject(context), name, host, hidden, nil)
    trackRejections()
  }

  deinit {
    JSGlobalContextRelease(context)
  }

  /// In a debug build, lists the context in Safari's Develop menu.
  func offerInspection(as name: String) {
    #if DEBUG && canImport(Darwin)
      let title = Self.makeString(name)
      defer { JSStringRelease(title) }
      JSGlobalContextSetName(context, title)
      if #available(iOS 16.4, macOS 13.3, tvOS 16.4, *) { JSGlobalContextSetInspectable(context, true) }
    #endif
  }

  func evaluate(_ bundle: String, for session: Session) throws {
    try run(bundle, named: "koru-bundle.js", for: session)
    guard findBridge() else { throw KoruError(message: "It does not hold the bridge.") }
  }

  func run(_ text: String, named file: String, for session: Session) throws {
    let (source, name) = (Self.makeString(text), Self.makeString(file))
    defer { [source, name].forEach(JSStringRelease) }
    var exception: JSValueRef?
    JSEvaluateScript(context, source, nil, name, 1, &exception)
    if let exception { throw error(for: exception, session: session) }
  }

  /// Sends a message, and reads the value of its reply or throws its error.
  func send<Value>(_ message: KoruWriter, reading read: (inout KoruReader) throws -> Value) throws -> Value {
    var (function, skipped) = (receive, 0)
    if message.text == nil, let found = shortCut(for: message.shortCut.member) {
      (function, skipped) = (found, message.shortCut.skipped)
    }
    let reply = withValues(of: message, from: skipped) {
      JSObjectCallAsFunction(context, function, nil, $1, $0, nil)
    }
    // The bridge catches all that it can. This is left when it has no stack to describe an error with.
    guard let reply else { throw KoruError.tooDeep }
    return try open(reply, session: message.session, reading: read)
  }

  private func open<Value>(_ reply: JSValueRef, session: Session, reading read: (inout KoruReader) throws -> Value)
    throws -> Value
  {
    guard JSValueIsObject(context, reply) else {
      var reader = KoruReader(session: session, scanner: nil, values: ScriptValues(reply, in: context))
      return try read(&reader)
    }
    return try open(ScriptValues(array: reply, in: context), session: session) { kind, reader in
      guard kind == .return else { throw try reader.thrown() }
      return try read(&reader)
    }
  }

  private func open<Value>(
    _ values: ScriptValues, session: Session, reading read: (MessageKind, inout KoruReader) throws -> Value
  ) throws -> Value {
    var values = values
    var kind = try values.double()
    let text = kind == Double(MessageKind.packed.rawValue) ? try values.copyText() : nil
    defer { text?.deallocate() }
    var reader = KoruReader(session: session, scanner: text?.baseAddress.map { SlotScanner($0) }, values: values)
    if text != nil { kind = try reader.double() }
    guard let kind = Int(exactly: kind).flatMap(MessageKind.init) else { throw KoruError.malformed }
    return try read(kind, &reader)
  }

  private func shortCut(for member: Int) -> JSObjectRef? {
    guard member >= 0 else { return nil }
    if member >= shortCuts.count { shortCuts += repeatElement(.none, count: member + 1 - shortCuts.count) }
    if let known = shortCuts[member] { return known }
    // A module with top-level await adds it only later.
    guard makeShortCut != nil || findBridge() else { return nil }
    var argument = JSValueMakeNumber(context, Double(member))
    let made = JSObjectCallAsFunction(context, makeShortCut, nil, 1, &argument, nil)
    let function = made.flatMap { JSValueIsObject(context, $0) ? $0 : nil }
    if function != nil { JSValueProtect(context, function) }
    shortCuts[member] = .some(function)
    return function
  }

  private static func answer(_ message: ScriptValues, from context: JSContextRef, for session: Session) -> JSValueRef? {
    guard let script = script(with: context, in: session) else { return nil }
    return script.context?.answer(message, from: script, for: session)
  }

  /// Only a debug build can have two scripts at once.
  private static func script(with context: JSContextRef?, in session: Session) -> Script? {
    #if DEBUG
      let global = JSContextGetGlobalContext(context)
      return session.scripts.first { $0.context?.context == global }
    #else
      return session.script
    #endif
  }

  private func answer(_ message: ScriptValues, from script: Script, for session: Session) -> JSValueRef? {
    let reply: KoruWriter?
    do {
      reply = try open(message, session: session) { try session.handle($0, &$1, from: script) }
    } catch {
      reply = session.errorMessage(.throw, error)
    }
    guard let reply else { return JSValueMakeUndefined(context) }
    return withValues(of: reply) { JSObjectMakeArray(context, $1, $0, nil) }
  }

  private func withValues<Result>(
    of message: KoruWriter, from start: Int = 0, _ body: (UnsafePointer<JSValueRef?>?, Int) -> Result
  )
    -> Result
  {
    if let text = message.text { return withPacked(text.pointee, message.parts, body) }
    // On the stack, where the collector sees them.
    return withUnsafeTemporaryAllocation(of: JSValueRef?.self, capacity: Limit.directSlots) { values in
      let count = message.direct.count - start
      for index in 0..<count {
        switch message.direct[start + index] {
        case .number(let value): values[index] = JSValueMakeNumber(context, value)
        case .bool(let value): values[index] = JSValueMakeBoolean(context, value)
        case .string(let at): values[index] = makeValue(consuming: Self.makeString(message.parts?.strings[at] ?? ""))
        }
      }
      return body(values.baseAddress, count)
    }
  }

  private func withPacked<Result>(
    _ text: PackedText, _ parts: KoruWriter.Parts?, _ body: (UnsafePointer<JSValueRef?>?, Int) -> Result
  ) -> Result {
    var values: [JSValueRef?] = []
    defer { for value in values { JSValueUnprotect(context, value) } }
    func add(_ value: JSValueRef?) {
      JSValueProtect(context, value)
      values.append(value)
    }
    add(JSValueMakeNumber(context, Double(MessageKind.packed.rawValue)))
    add(makeValue(consuming: withExtendedLifetime(parts) { JSStringCreateWithUTF8CString(text.closed()) }))
    if let blobs = parts?.blobs, !blobs.isEmpty {
      let bytes = UnsafeMutableRawBufferPointer.allocate(byteCount: blobs.reduce(0) { $0 + $1.count }, alignment: 16)
      _ = blobs.reduce(0) { $0 + $1.copyBytes(to: UnsafeMutableRawBufferPointer(rebasing: bytes[$0...])) }
      let free: JSTypedArrayBytesDeallocator = { bytes, _ in bytes?.deallocate() }
      add(
        JSObjectMakeTypedArrayWithBytesNoCopy(
          context, kJSTypedArrayTypeUint8Array, bytes.baseAddress, bytes.count, free, nil, nil))
    }
    return body(values, values.count)
  }

  private func makeValue(consuming text: JSStringRef?) -> JSValueRef? {
    defer { JSStringRelease(text) }
    return JSValueMakeString(context, text)
  }

  private static func makeString(_ text: String) -> JSStringRef? {
    text.withCString { characters in
      if strlen(characters) == text.utf8.count { return JSStringCreateWithUTF8CString(characters) }
      let units = Array(text.utf16)
      return JSStringCreateWithCharacters(units, units.count)
    }
  }

  /// The functions hang on a constant global, so they live as long as the context.
  private func findBridge() -> Bool {
    func member(_ name: String, of object: JSObjectRef?) -> JSObjectRef? {
      let key = Self.makeString(name)
      defer { JSStringRelease(key) }
      guard let object, let value = JSObjectGetProperty(context, object, key, nil) else { return nil }
      return JSValueIsObject(context, value) ? value : nil
    }
    let bridge = member("koruBridge", of: JSContextGetGlobalObject(context))
    (receive, describe) = (member("receive", of: bridge), member("describe", of: bridge))
    (report, makeShortCut) = (member("report", of: bridge), member("shortCut", of: bridge))
    return receive != nil && describe != nil
  }

  private func error(for thrown: JSValueRef, session: Session) -> any Error {
    var argument: JSValueRef? = thrown
    guard findBridge(), let reply = JSObjectCallAsFunction(context, describe, nil, 1, &argument, nil) else {
      return plainError(for: thrown)
    }
    do {
      return try open(reply, session: session) { _ in KoruError.malformed }
    } catch {
      return error
    }
  }

  private func plainError(for thrown: JSValueRef?) -> KoruError {
    var values = ScriptValues(thrown ?? JSValueMakeUndefined(context), in: context)
    return KoruError(message: (try? values.string()) ?? "The engine failed.")
  }

  /// Safari's console runs what is typed into it on the main thread, without the engine's turn.
  private static func strayCallError(in context: JSContextRef) -> JSValueRef? {
    let text = makeString("Timers, console, fetch and calls into Swift cannot be used from the inspector.")
    defer { JSStringRelease(text) }
    return JSValueMakeString(context, text)
  }

  /// JavaScriptCore has no public way to learn of unhandled rejections. App Review refuses private ones, so a release
  /// build for Apple's systems goes without.
  private func trackRejections() {
    #if DEBUG || !canImport(Darwin)
      typealias SetCallback = @convention(c) (JSGlobalContextRef, JSObjectRef?, UnsafeMutablePointer<JSValueRef?>?) ->
        Void
      guard let symbol = dlsym(dlopen(nil, RTLD_LAZY), "JSGlobalContextSetUnhandledRejectionCallback") else { return }
      let callback = JSObjectMakeFunctionWithCallback(context, nil) { context, _, _, count, arguments, _ in
        _ = Session.withCaller { session -> JSValueRef? in
          guard count > 1, let script = ScriptContext.script(with: context, in: session)?.context, script.findBridge()
          else { return nil }
          return JSObjectCallAsFunction(context, script.report, nil, 2, [arguments?[1], arguments?[0]], nil)
        }
        return JSValueMakeUndefined(context)
      }
      unsafeBitCast(symbol, to: SetCallback.self)(context, callback, nil)
    #endif
  }
}
