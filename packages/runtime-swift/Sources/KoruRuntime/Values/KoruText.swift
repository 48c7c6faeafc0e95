/// Text that generated code cannot write as a literal.
public enum KoruText {
  /// The character U+0000. Swift's compiler cuts a literal short there when it copies code into another module, as it
  /// does with a default argument, and in a release build with any small function.
  public static let nul = String(Unicode.Scalar(0 as UInt8))
}
