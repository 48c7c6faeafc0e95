import { Kind, type Message, PortOperation, type Reply, type Slot } from '../wire/protocol.js';
import { memory } from './memory-watch.js';

// Carries messages through the one function that QuickJsEngine.kt binds, which is the other half of this.

type Port = (header: number, part?: string | Int8Array, isEscaped?: boolean) => string | [string] | boolean | null;

export interface Bridge {
  receive(...message: Message): Reply;
  describe(thrown: unknown): Message;
  report(thrown: unknown, promise?: unknown): void;
  shortCut?(member: number): ((...slots: Slot[]) => Reply) | undefined;
}

declare const koruPort: Port;
declare const koruBridge: Bridge;

/** The port's answer to a text that did not arrive whole, and to bytes for which it has no room. */
const REFUSED = false;
const LONGEST_SHORT_TEXT = 200;
const CALL_DIGIT = `${Kind.CALL}`;
/** quickjs-kt crashes if the heap has no room for an array that it wants, so it is never asked for a large one. */
const LARGEST_PIECE = 1 << 20;
const OVERFLOW = [Kind.PACKED, `[${Kind.THROW},0,"InternalError","stack overflow","",false,false,-1]`];

/** Counts how often control has come from the host. */
export const traffic = { contacts: 0 };

const port = koruPort;
const { stringify, parse } = JSON;
const { apply } = Reflect;
const [Bytes, SignedBytes] = [Uint8Array, Int8Array];
const shortCuts: (ReturnType<NonNullable<Bridge['shortCut']>> | false)[] = [];

/** Once much text has come in one call, it comes in a box that the host empties again: quickjs-kt holds on to it. */
function unboxed(answer: ReturnType<Port>): string | null {
  return typeof answer === 'object' && answer !== null ? answer[0] : (answer as string | null);
}

function noRoom(): RangeError {
  return new RangeError("The app's heap has no room for this value; send it as a stream.");
}

function putBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): void {
  for (let at = 0; at < byteLength; at += LARGEST_PIECE) {
    const view = new SignedBytes(buffer, byteOffset + at, Math.min(LARGEST_PIECE, byteLength - at));
    // quickjs-kt copies the whole buffer of a view.
    const piece = view.length === buffer.byteLength ? view : new SignedBytes(view);
    if (port((at ? 0 : byteLength) * PortOperation.COUNT + PortOperation.PUT_BYTES, piece) === REFUSED) throw noRoom();
  }
}

/** quickjs-kt never frees a byte array that it is given, so bytes that come through the port are base64. */
function getBytes(length: number): Uint8Array {
  const bytes = new Bytes(length);
  for (let at = 0; at < length;) {
    const rest = bytes.subarray(at) as unknown as { setFromBase64(text: string | null): { written: number } };
    at += rest.setFromBase64(unboxed(port(PortOperation.GET_BYTES))).written;
  }
  return bytes;
}

/** @param lead What goes before the four hex digits. */
function escape(text: string, units: RegExp, lead: string): string {
  return text.replace(units, (unit) => lead + unit.charCodeAt(0).toString(16).padStart(4, '0'));
}

/** A few numbers are the most common message, and QuickJS is slow to start on JSON. */
function asJson(slots: Message): string {
  let text = `[${slots[0]}`;
  for (let index = 1; index < slots.length; index++) {
    const slot = slots[index];
    if (typeof slot === 'string') return stringify(slots);
    text += ',' + slot;
  }
  return text + ']';
}

/**
 * quickjs-kt cuts text off at a NUL. On a desktop JVM it also garbles what lies beyond the basic plane.
 * Either shortens the text, so the host can tell, and only then is it worth a scan.
 */
function post(operation: number, message: Message): string | null {
  const isPacked = message[0] === Kind.PACKED;
  const text = isPacked ? `${message[1]}` : asJson(message);
  if (isPacked && ArrayBuffer.isView(message[2])) putBytes(message[2]);
  let answer;
  traffic.contacts++;
  try {
    answer = port(text.length * PortOperation.COUNT + operation, text);
    if (answer !== REFUSED) return unboxed(answer);
    // JSON has escapes of its own, which spare the host a copy.
    const hasColumns = isPacked && message[3] === true;
    const escaped = hasColumns
      ? escape(text, /[\0\ud800-\udfff\uffff]/g, '\uffff')
      : escape(text, /[\ud800-\udfff]/g, '\\u');
    answer = port(escaped.length * PortOperation.COUNT + operation, escaped, hasColumns);
  } catch (thrown) {
    // What quickjs-kt throws when it could not make the string is no value at all, and must not be looked at.
    throw text.length > LARGEST_PIECE ? noRoom() : thrown;
  }
  if (answer === REFUSED) throw new TypeError('The text of a message must be JSON.');
  return unboxed(answer);
}

/** A packet is the text of a message, after the length of its blob if it has one. */
function unpack(packet: string): Message {
  if (packet[0] === '[') return [Kind.PACKED, packet];
  const start = packet.indexOf('[');
  return [Kind.PACKED, packet.slice(start), getBytes(Number(packet.slice(0, start)))];
}

function kindOf(packet: string): number {
  const start = packet.indexOf('[') + 1;
  return parseInt(packet.slice(start, start + 2), 10);
}

function isCall(packet: string): boolean {
  return packet[0] === '[' ? packet[1] === CALL_DIGIT && packet[2] === ',' : kindOf(packet) === Kind.CALL;
}

function receive(packet: string): Reply {
  if (packet[0] !== '[' || packet.length > LONGEST_SHORT_TEXT)
    return apply(koruBridge.receive, undefined, unpack(packet));
  const slots = parse(packet) as Slot[];
  const member = (slots[0] === Kind.CALL ? slots[1] : slots[0] === Kind.START ? slots[6] : -1) as number;
  const shortCut = member >= 0 && (shortCuts[member] ??= koruBridge.shortCut?.(member) ?? false);
  // A short cut takes no notice of arguments too many.
  if (shortCut && slots.length <= 5) return shortCut(slots[2] as Slot, slots[3] as Slot, slots[4] as Slot);
  if (shortCut) return apply(shortCut, undefined, slots.slice(slots[0] === Kind.CALL ? 2 : 1));
  return apply(koruBridge.receive, undefined, slots);
}

function postReply(reply: Reply, operation = PortOperation.REPLY): string | null {
  try {
    return post(
      operation,
      reply === undefined || reply === null ? [Kind.RETURN] : typeof reply === 'object' ? reply : [Kind.RETURN, reply],
    );
  } catch (thrown) {
    memory.watch?.caught(thrown);
    return post(PortOperation.REPLY, koruBridge.describe(thrown));
  }
}

/**
 * The engine cannot be re-entered, so the host may answer with calls of its own before it replies.
 * Each of those must get a reply, so nothing outside the `try` needs more stack than the first `post` had.
 */
export function tellHost(...message: Message): Reply {
  let packet = post(PortOperation.MESSAGE, message);
  while (packet !== null && kindOf(packet) > Kind.THROW) {
    try {
      packet = postReply(receive(packet));
    } catch (thrown) {
      memory.watch?.caught(thrown);
      // The bridge throws only if the stack is too full to describe an error.
      packet = post(PortOperation.REPLY, OVERFLOW);
    }
  }
  return packet === null ? null : unpack(packet);
}

/** A large message, which comes as a constant in the code of its turn. */
export type Delivery = readonly [slots: Slot[], blob: ArrayBuffer | null];

/**
 * Handles the host's next message. Only a caller that waits, with a `CALL`, needs to hear of an empty reply.
 * Leaving the engine and entering it again costs more than a call. So if a call leaves nothing else to run, its reply
 * says so, and the host may answer with the next call.
 */
export function takeTurn(delivery: Delivery | undefined, queue: { readonly isIdle: boolean }): void {
  traffic.contacts++;
  if (delivery) {
    const [slots, blob] = delivery;
    const reply = koruBridge.receive(Kind.PACKED, slots, new Bytes(blob ?? []));
    if (reply !== undefined || slots[0] === Kind.CALL) postReply(reply);
    return;
  }
  for (let packet = unboxed(port(PortOperation.NEXT)); packet !== null;) {
    const reply = receive(packet);
    if (typeof reply === 'number' && queue.isIdle) {
      const text = `[${Kind.RETURN},${reply}]`;
      packet = unboxed(port(text.length * PortOperation.COUNT + PortOperation.LAST_REPLY, text));
    } else if (isCall(packet)) packet = postReply(reply, queue.isIdle ? PortOperation.LAST_REPLY : PortOperation.REPLY);
    else packet = reply === undefined ? null : postReply(reply);
  }
}

/** This allocates nothing. */
export function tellOutOfMemory(): void {
  port(PortOperation.OUT_OF_MEMORY);
}

/** Tells the host what cut a load or a turn short. */
export function tellFailure(thrown: unknown): void {
  const plain = [Kind.THROW, 0, 'Error', 'It does not hold the bridge.', '', false, false, -1];
  post(PortOperation.FAILURE, typeof koruBridge === 'object' ? koruBridge.describe(thrown) : plain);
}
