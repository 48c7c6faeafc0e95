// The numbers of the bridge's protocol. Koru's tools/build/protocol.mjs writes this file.

/// The first slot of a message.
enum MessageKind: Int {
  case packed = 0
  case `return` = 1
  case `throw` = 2
  case call = 3
  case start = 4
  case request = 5
  case cancel = 6
  case item = 7
  case done = 8
  case fail = 9
  case cancelled = 10
  case hello = 11
  case release = 12
  case sweep = 13
  case timer = 14
  case setTimer = 15
  case clearTimer = 16
  case log = 17
  case now = 18
  case random = 19
  case uncaught = 20
  case loading = 21
  case loaded = 22
  case storageChanged = 23
  case watch = 24
  case unwatch = 25
  case settle = 26
  case state = 27
  case appChanged = 28
  case observe = 29
  case handOver = 30
  case takeOver = 31
}

/// What a call may have in place of a member's number.
package enum KoruMember {
  /// Calls the target itself, which is a function.
  package static let apply = -1
  /// Calls one of the host's services, which the arguments name.
  package static let service = -2
  /// `LACKS - n` asks whether the target leaves out the optional method whose number is `n`.
  package static let lacks = -16
}

/// What one message may hold.
enum Limit {
  static let depth = 500
  static let slots = 16_777_216
  static let bytes = 268_435_456
  /// A message with more slots is packed.
  static let directSlots = 12
  static let randomBytes = 65_536
  static let safeInteger = 9_007_199_254_740_991
  /// How far a date may be from 1970.
  static let epochMilliseconds = 8_640_000_000_000_000
}

/// What a stream's buffer does with an item when it is full.
enum OverflowPolicy: Int {
  case unset = 0
  case fail = 1
  case dropOldest = 2
  case dropNewest = 3
}

/// What a `STATE` message tells.
enum StateNews: Int {
  case value = 0
  case unreadable = 1
  case completed = 2
  case failed = 3
  case replaced = 4
  case patch = 5
  /// The state cannot cross.
  case bad = 6
  /// The app has yet to hear of the state that could not cross, or that the host has refused.
  case report = 7
  /// Another watch has the last good state of this source.
  case inherited = 8
  /// An observer's values are those of another watch.
  case shared = 9
  case cancelled = 10
}

/// Why the host has not taken a value or a patch of a state. If it has, its reply is empty.
enum StateRefusal: Int {
  case failed = 0
  /// Nobody wants the state any more, so the host has not counted the handles in it.
  case unread = 1
}

/// The first slot of a part of a patch.
enum PartTag: Int {
  case same = 0
  case whole = 1
  case patched = 2
}

/// The first slot of a run of items in the patch of a collection.
enum RunTag: Int {
  case kept = 0
  case reversed = 1
  case added = 2
  case changed = 3
}

/// What the reply to `WATCH` says of the source of a state.
enum StateSource: Int {
  case fixed = 0
  case replaceable = 1
  /// Each call gives another.
  case fresh = 2
}

/// The first slot of a JSON value.
enum JSONTag: Int {
  case null = 0
  case boolean = 1
  case number = 2
  case string = 3
  case array = 4
  case record = 5
}

/// The services of a host, by name. A version goes up when its service gains an operation.
enum ServiceVersion {
  static let http = 1
  static let socket = 1
  static let storage = 2
  static let digest = 1
  static let icu = 1
  static let timeZone = 1
  static let app = 1
  static let sqlite = 1
}

/// The first slot of the body of an HTTP request.
enum BodyTag: Int {
  case absent = 0
  case whole = 1
  case upload = 2
}

/// The first slot of a part of an HTTP response.
enum ResponseTag: Int {
  case head = 0
  case chunk = 1
}

/// The first slot of an event of a web socket, or of a message for it.
enum SocketTag: Int {
  case opened = 0
  case text = 1
  case binary = 2
  case close = 3
}

/// The first slot of a value that goes to SQLite, or comes from it.
enum SqlTag: Int {
  case null = 0
  /// An integer within ±(2⁵³ − 1).
  case integer = 1
  /// Any other integer of 64 bits, as decimal text.
  case largeInteger = 2
  case real = 3
  case text = 4
  case blob = 5
}
