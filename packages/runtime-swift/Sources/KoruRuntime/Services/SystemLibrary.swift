import Foundation

#if !canImport(Darwin)
  /// A shared library that is opened at run time, so that building needs none of its headers.
  struct SystemLibrary: @unchecked Sendable {
    private let handle: UnsafeMutableRawPointer?

    /// The first of these that the system has.
    init(_ names: String...) {
      handle = names.lazy.compactMap { dlopen($0, RTLD_NOW) }.first
    }

    /// `Function` must be the `@convention(c)` type of that symbol.
    func function<Function>(_ name: String) -> Function? {
      handle.flatMap { dlsym($0, name) }.map { unsafeBitCast($0, to: Function.self) }
    }
  }
#endif
