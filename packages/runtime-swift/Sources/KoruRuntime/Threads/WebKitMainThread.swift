import Foundation

#if !canImport(Darwin)
  /// On Linux, the timer of a full collection crashes JavaScriptCore unless WebKit has been told of a main thread. Only
  /// an engine with a JIT has that timer. The C API has no call for this, so the function is looked up by its C++ name.
  enum WebKitMainThread {
    /// WebKit keeps the run loop of that thread for good, and never needs it to run. So the thread only sleeps.
    static let named: Void = {
      typealias Initialize = @convention(c) () -> Void
      let library = SystemLibrary("libjavascriptcoregtk-4.1.so.0")
      guard let initialize: Initialize = library.function("_ZN3WTF20initializeMainThreadEv") else { return }
      let done = DispatchSemaphore(value: 0)
      let thread = Thread {
        initialize()
        done.signal()
        while true { pause() }
      }
      thread.name = "koru.webkit"
      thread.start()
      done.wait()
    }()
  }
#endif
