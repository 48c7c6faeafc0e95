import Foundation

// The dates of `toISOString`. Foundation's formatters leave the Gregorian calendar before 1582, and cut milliseconds off.
extension Date {
  /// Nil past the range of a JavaScript date.
  var epochMilliseconds: Double? {
    // The whole seconds are scaled apart from the rest, which keeps every millisecond of a distant date.
    let seconds = timeIntervalSince1970.rounded(.down)
    let time = seconds * 1000 + ((timeIntervalSince1970 - seconds) * 1000).rounded()
    return abs(time) <= Double(Limit.epochMilliseconds) ? time + 0 : nil
  }

  var isoText: String? {
    guard let milliseconds = epochMilliseconds else { return nil }
    var seconds = time_t((milliseconds / 1000).rounded(.down))
    var time = tm()
    gmtime_r(&seconds, &time)
    let year = time.tm_year + 1900
    return String(
      format: ((0...9999).contains(year) ? "%04d" : "%+07d") + "-%02d-%02dT%02d:%02d:%02d.%03dZ", year, time.tm_mon + 1,
      time.tm_mday, time.tm_hour, time.tm_min, time.tm_sec, Int32(milliseconds - Double(seconds) * 1000))
  }

  /// Takes a day, or a time with its offset.
  init?(isoText text: String) {
    let whole = NSRange(text.startIndex..., in: text)
    guard let match = Self.isoPattern?.firstMatch(in: text, range: whole) else { return nil }
    let parts = (1...10).map { Range(match.range(at: $0), in: text).map { String(text[$0]) } ?? "" }
    let numbers = parts.map { Int($0) ?? 0 }
    // Years begin in March here, which puts the leap day last.
    let (year, month) = numbers[1] > 2 ? (numbers[0], numbers[1] - 3) : (numbers[0] - 1, numbers[1] + 9)
    let leapDays = [(4.0, 1), (100, -1), (400, 1)].reduce(0) { $0 + $1.1 * Int((Double(year) / $1.0).rounded(.down)) }
    let days = year * 365 + leapDays + (153 * month + 2) / 5 + numbers[2] - 719_469
    let offset = (parts[7] == "-" ? -1 : 1) * (numbers[8] * 60 + numbers[9])
    let seconds = ((days * 24 + numbers[3]) * 60 + numbers[4] - offset) * 60 + numbers[5]
    let milliseconds = Int((parts[6] + "000").prefix(3)) ?? 0
    self.init(timeIntervalSince1970: Double(seconds * 1000 + milliseconds) / 1000)
  }

  private static let isoPattern = try? NSRegularExpression(
    pattern: #"^([+-]\d{6}|\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])"#
      + #"(?:T([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d):(\d\d)))?$"#)
}
