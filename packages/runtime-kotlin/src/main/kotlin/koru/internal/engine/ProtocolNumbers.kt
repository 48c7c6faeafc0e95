package koru.internal.engine

// The numbers of the bridge's protocol. Koru's tools/build/protocol.mjs writes this file.

/** The first slot of a message. */
internal object Kind {
    const val PACKED = 0
    const val RETURN = 1
    const val THROW = 2
    const val CALL = 3
    const val START = 4
    const val REQUEST = 5
    const val CANCEL = 6
    const val ITEM = 7
    const val DONE = 8
    const val FAIL = 9
    const val CANCELLED = 10
    const val HELLO = 11
    const val RELEASE = 12
    const val SWEEP = 13
    const val TIMER = 14
    const val SET_TIMER = 15
    const val CLEAR_TIMER = 16
    const val LOG = 17
    const val NOW = 18
    const val RANDOM = 19
    const val UNCAUGHT = 20
    const val LOADING = 21
    const val LOADED = 22
    const val STORAGE_CHANGED = 23
    const val WATCH = 24
    const val UNWATCH = 25
    const val SETTLE = 26
    const val STATE = 27
    const val APP_CHANGED = 28
    const val OBSERVE = 29
    const val HAND_OVER = 30
    const val TAKE_OVER = 31
}

/** What a call may have in place of a member's number. */
internal object SpecialMember {
    /** Calls the target itself, which is a function. */
    const val APPLY = -1

    /** Calls one of the host's services, which the arguments name. */
    const val SERVICE = -2

    /** `LACKS - n` asks whether the target leaves out the optional method whose number is `n`. */
    const val LACKS = -16
}

/** What one message may hold. */
internal object Limit {
    const val DEPTH = 500
    const val SLOTS = 16_777_216
    const val BYTES = 268_435_456

    /** A message with more slots is packed. */
    const val DIRECT_SLOTS = 12
    const val RANDOM_BYTES = 65_536
    const val SAFE_INTEGER = 9_007_199_254_740_991

    /** How far a date may be from 1970. */
    const val EPOCH_MILLISECONDS = 8_640_000_000_000_000
}

/** What a stream's buffer does with an item when it is full. */
internal object OverflowPolicy {
    const val UNSET = 0
    const val FAIL = 1
    const val DROP_OLDEST = 2
    const val DROP_NEWEST = 3
}

/** What a `STATE` message tells. */
internal object StateNews {
    const val VALUE = 0
    const val UNREADABLE = 1
    const val COMPLETED = 2
    const val FAILED = 3
    const val REPLACED = 4
    const val PATCH = 5

    /** The state cannot cross. */
    const val BAD = 6

    /** The app has yet to hear of the state that could not cross, or that the host has refused. */
    const val REPORT = 7

    /** Another watch has the last good state of this source. */
    const val INHERITED = 8

    /** An observer's values are those of another watch. */
    const val SHARED = 9
    const val CANCELLED = 10
}

/** Why the host has not taken a value or a patch of a state. If it has, its reply is empty. */
internal object StateRefusal {
    const val FAILED = 0

    /** Nobody wants the state any more, so the host has not counted the handles in it. */
    const val UNREAD = 1
}

/** The first slot of a part of a patch. */
internal object PartTag {
    const val SAME = 0
    const val WHOLE = 1
    const val PATCHED = 2
}

/** The first slot of a run of items in the patch of a collection. */
internal object RunTag {
    const val KEPT = 0
    const val REVERSED = 1
    const val ADDED = 2
    const val CHANGED = 3
}

/** What the reply to `WATCH` says of the source of a state. */
internal object StateSource {
    const val FIXED = 0
    const val REPLACEABLE = 1

    /** Each call gives another. */
    const val FRESH = 2
}

/** The first slot of a JSON value. */
internal object JsonTag {
    const val NULL = 0
    const val BOOLEAN = 1
    const val NUMBER = 2
    const val STRING = 3
    const val ARRAY = 4
    const val RECORD = 5
}

/** The services of a host, by name. A version goes up when its service gains an operation. */
internal object ServiceVersion {
    const val HTTP = 1
    const val SOCKET = 1
    const val STORAGE = 2
    const val DIGEST = 1
    const val ICU = 1
    const val TIME_ZONE = 1
    const val APP = 1
    const val SQLITE = 1
}

/** The first slot of the body of an HTTP request. */
internal object BodyTag {
    const val ABSENT = 0
    const val WHOLE = 1
    const val UPLOAD = 2
}

/** The first slot of a part of an HTTP response. */
internal object ResponseTag {
    const val HEAD = 0
    const val CHUNK = 1
}

/** The first slot of an event of a web socket, or of a message for it. */
internal object SocketTag {
    const val OPENED = 0
    const val TEXT = 1
    const val BINARY = 2
    const val CLOSE = 3
}

/** The first slot of a value that goes to SQLite, or comes from it. */
internal object SqlTag {
    const val NULL = 0

    /** An integer within ±(2⁵³ − 1). */
    const val INTEGER = 1

    /** Any other integer of 64 bits, as decimal text. */
    const val LARGE_INTEGER = 2
    const val REAL = 3
    const val TEXT = 4
    const val BLOB = 5
}

/** What a script in QuickJS asks of Kotlin's port. A header is one of these, plus a length times `COUNT`. */
internal object PortOperation {
    const val NEXT = 0
    const val MESSAGE = 1
    const val REPLY = 2
    const val FAILURE = 3
    const val PUT_BYTES = 4
    const val GET_BYTES = 5
    const val LAST_REPLY = 6
    const val OUT_OF_MEMORY = 7
    const val COUNT = 8
}
