// Runs before the bundle, and adapts quickjs-kt to the bridge protocol. QuickJsEngine.kt is its other half.
/* global koruPort, koruBridge */

// From here on the name means the real class, whatever the global object holds.
const Promise = (async () => {})().constructor;

(() => {
  'use strict';
  const [NEXT, MESSAGE, REPLY] = [0, 1, 2];
  const { stringify, parse } = JSON;
  const port = koruPort;
  const SURROGATE = /[\ud800-\udfff]/g;
  const OVERFLOW = [2, 0, 'InternalError', 'stack overflow', '', false, false, -1];

  // The library garbles NUL and what lies beyond the basic plane, so all text crosses as JSON with those escaped.
  const escapeUnit = (unit) => `\\u${unit.charCodeAt(0).toString(16)}`;
  const textOf = (message) => (message[0] === 0 ? message[1] : stringify(message)).replace(SURROGATE, escapeUnit);
  // It copies the whole buffer of a view.
  const ownBuffer = (blob) =>
    new Int8Array(blob.length === blob.buffer.byteLength ? blob.buffer : new Uint8Array(blob).buffer);

  function post(operation, message) {
    const text = textOf(message);
    const blobs = message[0] === 0 && message.length > 2 ? message.slice(2).map(ownBuffer) : null;
    try {
      return port(operation, text, blobs);
    } catch {
      // The port itself never throws. This is left over from a rejection that the library failed to convert.
      return port(operation, text, blobs);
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
    return textOf(koruBridge.describe({ name, message, stack }));
  }

  // The library copies the reason of every early rejection, handled or not, and never finishes with some cycles.
  // It leaves alone what is an instance of `globalThis.Promise`, so whatever is unsafe to copy claims to be one.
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

  function claimsToBePromise(value) {
    if (value instanceof Promise) return true;
    try {
      return typeof value === 'object' && isUnsafeToCopy(value);
    } catch {
      return true;
    }
  }

  globalThis.Promise = new Proxy(Promise, {
    get: (target, key) => (key === Symbol.hasInstance ? claimsToBePromise : target[key]),
  });
  delete globalThis.koruPort;
  for (const value of [koruHost, koruTurn, koruDescribe]) Object.defineProperty(globalThis, value.name, { value });
})();
