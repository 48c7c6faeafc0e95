// Runs before the bundle, and adapts quickjs-kt to the bridge protocol. QuickJsEngine.kt is its other half.
/* global koruPort, koruBridge */

// From here on the name means the real class, whatever the global object holds.
const Promise = (async () => {})().constructor;

(() => {
  'use strict';
  const [NEXT, MESSAGE, REPLY, OPERATIONS] = [0, 1, 2, 3];
  const GARBLED = false;
  const OVERFLOW = [2, 0, 'InternalError', 'stack overflow', '', false, false, -1];
  const { stringify, parse } = JSON;
  const port = koruPort;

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
  const receive = (packet) =>
    typeof packet === 'string' ? koruBridge.receive(0, packet) : koruBridge.receive(...unpack(packet));
  const inFull = (reply) => (reply === undefined ? [1] : typeof reply === 'object' ? reply : [1, reply]);
  const isReply = (packet) => /^\[[12]\b/.test(typeof packet === 'string' ? packet : packet[0]);

  // It cannot be re-entered, so the host may answer with calls of its own before it replies.
  function koruHost(...message) {
    let packet = post(MESSAGE, message);
    while (packet !== null && !isReply(packet)) {
      let reply = OVERFLOW;
      try {
        reply = inFull(receive(packet));
      } catch {
        // The bridge throws only if the stack is too full to describe an error.
      }
      packet = post(REPLY, reply);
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
      for (const key of Reflect.ownKeys(value).slice(0, 1001)) values.push(key, value[key]);
    }
    return false;
  }

  // It copies the reason of every early rejection, handled or not, and never finishes with some cycles.
  // It leaves alone what is an instance of `globalThis.Promise`, so whatever is unsafe to copy claims to be one.
  function claimsToBePromise(value) {
    if (value instanceof Promise) return true;
    try {
      // It also asks about the result of each turn, which is `{ value: undefined }`.
      return (
        typeof value === 'object' &&
        value !== null &&
        !('value' in value && value.value === undefined) &&
        isUnsafeToCopy(value)
      );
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
