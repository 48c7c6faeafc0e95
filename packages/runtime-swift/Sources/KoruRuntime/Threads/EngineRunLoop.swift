import Foundation

#if !canImport(Darwin)
  internal import KoruJavaScriptCore
#endif

/// The run loop of an engine's thread, on which JavaScriptCore schedules its collector and its finalizers.
///
/// Those may run scripts, so the loop holds the engine's turn except while it sleeps. Only `wake` is for other threads.
final class EngineRunLoop: @unchecked Sendable {
  #if canImport(Darwin)
    private let loop: CFRunLoop = CFRunLoopGetCurrent()
    private let source: CFRunLoopSource

    init() {
      var context = CFRunLoopSourceContext()
      context.perform = { _ in }
      source = CFRunLoopSourceCreate(nil, 0, &context)
      CFRunLoopAddSource(loop, source, .defaultMode)
      let activities: CFRunLoopActivity = [.beforeWaiting, .afterWaiting]
      let observer = CFRunLoopObserverCreateWithHandler(nil, activities.rawValue, true, CFIndex.max) { _, activity in
        guard let queue = EngineQueue.current, Session.current == nil else { return }
        if activity == .beforeWaiting { queue.giveUpTurn() } else { queue.retakeTurn() }
      }
      CFRunLoopAddObserver(loop, observer, .defaultMode)
    }

    func run(maySleep: Bool) {
      CFRunLoopRunInMode(.defaultMode, maySleep ? 1e9 : 0, true)
    }

    func wake() {
      CFRunLoopSourceSignal(source)
      CFRunLoopWakeUp(loop)
    }

    func close() {
      CFRunLoopSourceInvalidate(source)
    }
  #else
    // On Linux, JavaScriptCore uses GLib's.
    private let context = g_main_context_new()

    init() {
      WebKitMainThread.named
      g_main_context_push_thread_default(context)
      g_main_context_set_poll_func(context) { descriptors, count, timeout in
        EngineQueue.current?.giveUpTurn()
        let ready = g_poll(descriptors, count, timeout)
        let failure = errno
        EngineQueue.current?.retakeTurn()
        errno = failure
        return ready
      }
    }

    deinit {
      g_main_context_unref(context)
    }

    func run(maySleep: Bool) {
      g_main_context_iteration(context, maySleep ? 1 : 0)
    }

    func wake() {
      g_main_context_wakeup(context)
    }

    func close() {
      g_main_context_pop_thread_default(context)
    }
  #endif
}
