import XCTest

/// Runs the calling test again in another process, where it finds a role to play.
public final class SecondProcess {
  /// `npm run endurance` raises this.
  public static let kills = ProcessInfo.processInfo.environment["KORU_KILLS"].flatMap(Int.init) ?? 2

  /// What the first process has asked of this one. Nil in the first process.
  public static let role = ProcessInfo.processInfo.environment["KORU_ROLE"]?.components(separatedBy: "\n")

  /// Sets what a role says apart from XCTest's own lines.
  private static let mark = "said: "

  private let process = Process()
  private let output = Pipe()
  private var heard = Foundation.Data()

  public init(of test: XCTestCase, role: String..., usesJIT: Bool = false, function: String = #function) throws {
    process.executableURL = Bundle.main.executableURL
    process.arguments = ["\(String(reflecting: type(of: test)))/\(function.dropLast(2))"]
    process.environment = ProcessInfo.processInfo.environment.merging(["KORU_ROLE": role.joined(separator: "\n")]) {
      $1
    }
    if usesJIT { process.environment?["JSC_useJIT"] = "1" }
    process.standardOutput = output
    try process.run()
  }

  deinit {
    if process.isRunning { Foundation.kill(process.processIdentifier, SIGKILL) }
  }

  /// Tells the first process something, without a buffer in between.
  public static func say(_ text: String) throws {
    try FileHandle.standardOutput.write(contentsOf: Foundation.Data("\n\(mark)\(text)\n".utf8))
  }

  /// Waits until the process has said something.
  public func awaitFirstWord() {
    while lines.isEmpty {
      let more = output.fileHandleForReading.availableData
      guard !more.isEmpty else { return XCTFail("The process ended early: \(String(decoding: heard, as: UTF8.self))") }
      heard += more
    }
  }

  /// Lets the process work for a random time, kills it, and gives all that it has said.
  public func killSoon() -> [String] {
    awaitFirstWord()
    // On another thread, so that the process never waits for this one to read.
    let id = process.processIdentifier
    DispatchQueue.global().asyncAfter(deadline: .now() + .random(in: 0...0.4)) { Foundation.kill(id, SIGKILL) }
    let said = finish()
    expect([process.terminationReason == .uncaughtSignal, process.terminationStatus == SIGKILL], [true, true])
    return said
  }

  /// Waits for the end of the process, and gives all that it has said.
  public func finish() -> [String] {
    heard += output.fileHandleForReading.readDataToEndOfFile()
    process.waitUntilExit()
    if process.terminationReason == .exit { XCTAssertEqual(process.terminationStatus, 0, "\(text.suffix(2000))") }
    return lines
  }

  private var text: String { String(decoding: heard, as: UTF8.self) }

  /// Only the whole ones.
  private var lines: [String] {
    text.components(separatedBy: "\n").dropLast().filter { $0.hasPrefix(Self.mark) }
      .map { String($0.dropFirst(Self.mark.count)) }
  }
}
