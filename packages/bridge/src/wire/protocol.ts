// The numbers of the protocol, which docs/bridge.md explains. The bundler puts each in place of its name.
// After a change, run `node tools/build/protocol.mjs`, which writes these enums for Swift and Kotlin.

/** Goes up whenever the protocol changes in a way that an older host would misread. It is part of the checksum. */
export const PROTOCOL_VERSION = 6;

/** The first slot of a message. */
export enum Kind {
  PACKED = 0,
  RETURN = 1,
  THROW = 2,
  CALL = 3,
  START = 4,
  REQUEST = 5,
  CANCEL = 6,
  ITEM = 7,
  DONE = 8,
  FAIL = 9,
  CANCELLED = 10,
  HELLO = 11,
  RELEASE = 12,
  SWEEP = 13,
  TIMER = 14,
  SET_TIMER = 15,
  CLEAR_TIMER = 16,
  LOG = 17,
  NOW = 18,
  RANDOM = 19,
  UNCAUGHT = 20,
  LOADING = 21,
  LOADED = 22,
  STORAGE_CHANGED = 23,
  WATCH = 24,
  UNWATCH = 25,
  SETTLE = 26,
  STATE = 27,
  APP_CHANGED = 28,
  OBSERVE = 29,
  HAND_OVER = 30,
  TAKE_OVER = 31,
}

/** What a call may have in place of a member's number. */
export enum SpecialMember {
  /** Calls the target itself, which is a function. */
  APPLY = -1,
  /** Calls one of the host's services, which the arguments name. */
  SERVICE = -2,
  /** `LACKS - n` asks whether the target leaves out the optional method whose number is `n`. */
  LACKS = -16,
}

/** What one message may hold. */
export enum Limit {
  DEPTH = 500,
  SLOTS = 16_777_216,
  BYTES = 268_435_456,
  /** A message with more slots is packed. */
  DIRECT_SLOTS = 12,
  RANDOM_BYTES = 65_536,
  SAFE_INTEGER = 9_007_199_254_740_991,
  /** How far a date may be from 1970. */
  EPOCH_MILLISECONDS = 8_640_000_000_000_000,
}

/** What a stream's buffer does with an item when it is full. */
export enum OverflowPolicy {
  UNSET = 0,
  FAIL = 1,
  DROP_OLDEST = 2,
  DROP_NEWEST = 3,
}

/** What a `STATE` message tells. */
export enum StateNews {
  VALUE = 0,
  UNREADABLE = 1,
  COMPLETED = 2,
  FAILED = 3,
  REPLACED = 4,
  PATCH = 5,
  /** The state cannot cross. */
  BAD = 6,
  /** The app has yet to hear of the state that could not cross, or that the host has refused. */
  REPORT = 7,
  /** Another watch has the last good state of this source. */
  INHERITED = 8,
  /** An observer's values are those of another watch. */
  SHARED = 9,
  CANCELLED = 10,
}

/** Why the host has not taken a value or a patch of a state. If it has, its reply is empty. */
export enum StateRefusal {
  FAILED = 0,
  /** Nobody wants the state any more, so the host has not counted the handles in it. */
  UNREAD = 1,
}

/** The first slot of a part of a patch. */
export enum PartTag {
  SAME = 0,
  WHOLE = 1,
  PATCHED = 2,
}

/** The first slot of a run of items in the patch of a collection. */
export enum RunTag {
  KEPT = 0,
  REVERSED = 1,
  ADDED = 2,
  CHANGED = 3,
}

/** What the reply to `WATCH` says of the source of a state. */
export enum StateSource {
  FIXED = 0,
  REPLACEABLE = 1,
  /** Each call gives another. */
  FRESH = 2,
}

/** The first slot of a JSON value. */
export enum JsonTag {
  NULL = 0,
  BOOLEAN = 1,
  NUMBER = 2,
  STRING = 3,
  ARRAY = 4,
  RECORD = 5,
}

/* eslint-disable @typescript-eslint/no-duplicate-enum-values -- Two services may have the same version. */
/** The services of a host, by name. A version goes up when its service gains an operation. */
export enum ServiceVersion {
  http = 1,
  socket = 1,
  storage = 2,
  digest = 1,
  icu = 1,
  timeZone = 1,
  app = 1,
  sqlite = 1,
}
/* eslint-enable @typescript-eslint/no-duplicate-enum-values */

/** The first slot of the body of an HTTP request. */
export enum BodyTag {
  ABSENT = 0,
  WHOLE = 1,
  UPLOAD = 2,
}

/** The first slot of a part of an HTTP response. */
export enum ResponseTag {
  HEAD = 0,
  CHUNK = 1,
}

/** The first slot of an event of a web socket, or of a message for it. */
export enum SocketTag {
  OPENED = 0,
  TEXT = 1,
  BINARY = 2,
  CLOSE = 3,
}

/** The first slot of a value that goes to SQLite, or comes from it. */
export enum SqlTag {
  NULL = 0,
  /** An integer within ±(2⁵³ − 1). */
  INTEGER = 1,
  /** Any other integer of 64 bits, as decimal text. */
  LARGE_INTEGER = 2,
  REAL = 3,
  TEXT = 4,
  BLOB = 5,
}

/** What a script in QuickJS asks of Kotlin's port. A header is one of these, plus a length times `COUNT`. */
export enum PortOperation {
  NEXT = 0,
  MESSAGE = 1,
  REPLY = 2,
  FAILURE = 3,
  PUT_BYTES = 4,
  GET_BYTES = 5,
  LAST_REPLY = 6,
  OUT_OF_MEMORY = 7,
  COUNT = 8,
}

export type Slot = number | string | boolean;
/** What crosses: slots, or `PACKED`, the slots as JSON or as an array, and perhaps a blob. */
export type Message = readonly (Slot | readonly Slot[] | ArrayBufferView)[];
/** A lone slot is short for `[RETURN, slot]`, and nothing for `[RETURN]`. */
export type Reply = Message | Slot | null | undefined;
