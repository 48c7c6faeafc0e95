// Runs before the bundle, and adapts quickjs-kt to the bridge protocol. QuickJsEngine.kt is its other half.
/* global koruPort, koruBridge */

// From here on the name means the real class, whatever the global object holds.
const Promise = (async () => {})().constructor;

(() => {
  'use strict';
  const [NEXT, MESSAGE, REPLY, OPERATIONS] = [0, 1, 2, 3];
  const [CALL, START] = [3, 4];
  const LONGEST_SHORT_TEXT = 200;
  const GARBLED = false;
  const OVERFLOW = [0, '[2,0,"InternalError","stack overflow","",false,false,-1]'];
  const { stringify, parse } = JSON;
  const { apply, ownKeys } = Reflect;
  const nativePort = koruPort;
  // While the library converts the port's own arguments, whose blobs may be of any size.
  let isPosting = false;

  function port(...values) {
    isPosting = true;
    try {
      return apply(nativePort, undefined, values);
    } finally {
      isPosting = false;
    }
  }

  const escapeSurrogates = (text) =>
    text.replace(/[\ud800-\udfff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
  // The library copies the whole buffer of a view.
  const ownBuffer = (blob) =>
    new Int8Array(blob.length === blob.buffer.byteLength ? blob.buffer : new Uint8Array(blob).buffer);

  // It cuts text off at a NUL, which JSON escapes. On a desktop JVM it also garbles what lies beyond the basic
  // plane. That shortens the text, so the host can tell, and only then is it worth a scan.
  function post(operation, message) {
    const isPacked = message[0] === 0;
    const blobs = isPacked && message.length > 2 ? message.slice(2).map(ownBuffer) : null;
    for (let text = isPacked ? message[1] : stringify(message); ; text = escapeSurrogates(text)) {
      const header = text.length * OPERATIONS + operation;
      let answer;
      try {
        answer = port(header, text, blobs);
      } catch {
        // The port itself never throws. This is left over from a rejection that the library failed to convert.
        answer = port(header, text, blobs);
      }
      if (answer !== GARBLED) return answer;
    }
  }

  // It never frees a byte array that it is given, so blobs arrive as base64.
  const unpack = (packet) => [0, packet[0], ...packet.slice(1).map((blob) => Uint8Array.fromBase64(blob))];
  const inFull = (reply) => (reply === undefined ? [1] : typeof reply === 'object' ? reply : [1, reply]);

  function isReply(packet) {
    const text = typeof packet === 'string' ? packet : packet[0];
    return (text[1] === '1' || text[1] === '2') && (text[2] === ',' || text[2] === ']');
  }

  const shortCuts = [];

  function receive(packet) {
    if (typeof packet !== 'string') return koruBridge.receive(...unpack(packet));
    if (packet.length > LONGEST_SHORT_TEXT) return koruBridge.receive(0, packet);
    const slots = parse(packet);
    const member = slots[0] === CALL ? slots[1] : slots[0] === START ? slots[6] : -1;
    const shortCut = member >= 0 && (shortCuts[member] ??= koruBridge.shortCut?.(member) ?? false);
    if (shortCut) return apply(shortCut, undefined, slots.slice(slots[0] === CALL ? 2 : 1));
    return apply(koruBridge.receive, undefined, slots);
  }

  // It cannot be re-entered, so the host may answer with calls of its own before it replies.
  // Each of those must get a reply, so nothing outside the `try` needs more stack than the first `post` had.
  function koruHost(...message) {
    let packet = post(MESSAGE, message);
    while (packet !== null && !isReply(packet)) {
      try {
        packet = post(REPLY, inFull(receive(packet)));
      } catch {
        // The bridge throws only if the stack is too full to describe an error.
        packet = post(REPLY, OVERFLOW);
      }
    }
    return packet && (typeof packet === 'string' ? [0, packet] : unpack(packet));
  }

  // Only a caller that waits, with a CALL, needs to hear of an empty reply.
  function koruTurn() {
    const packet = port(NEXT);
    if (packet === null) return;
    const reply = receive(packet);
    if (reply !== undefined || (typeof packet === 'string' ? packet : packet[0])[1] === '3') post(REPLY, inFull(reply));
  }

  function koruDescribe() {
    const [, , name, message, stack] = parse(port(NEXT));
    return escapeSurrogates(stringify(koruBridge.describe({ name, message, stack })));
  }

  function isUnsafeToCopy(root) {
    const values = [root];
    for (const value of values) {
      if (values.length > 1000 || typeof value === 'bigint' || typeof value === 'symbol') return true;
      if (typeof value !== 'object' || value === null) continue;
      if (value instanceof Map || value instanceof Set) values.push(...[...value].slice(0, 1001));
      for (const key of ownKeys(value).slice(0, 1001)) values.push(key, value[key]);
    }
    return false;
  }

  // It copies the reason of every early rejection, handled or not, and never finishes with some cycles.
  // It leaves alone what is an instance of `globalThis.Promise`, so whatever is unsafe to copy claims to be one.
  function claimsToBePromise(value) {
    if (value instanceof Promise) return true;
    if (isPosting) return false;
    try {
      if (typeof value !== 'object' || value === null) return false;
      // It also asks about the result of each turn, which is `{ value: undefined }`.
      const isTurnResult = 'value' in value && value.value === undefined && ownKeys(value).length === 1;
      return !isTurnResult && isUnsafeToCopy(value);
    } catch {
      return true;
    }
  }

  globalThis.Promise = Object.defineProperties(Object.setPrototypeOf(Promise.bind(), Promise), {
    name: { value: Promise.name },
    prototype: { value: Promise.prototype },
    [Symbol.hasInstance]: { value: claimsToBePromise },
  });
  delete globalThis.koruPort;
  for (const value of [koruHost, koruTurn, koruDescribe]) Object.defineProperty(globalThis, value.name, { value });
})();
