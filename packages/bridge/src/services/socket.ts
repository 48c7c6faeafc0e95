import { iterateHost } from '../calls/host-iterator.js';
import { type Reader, readNumber, readString } from '../wire/message.js';
import { readBytes } from '../values/scalars.js';
import { awaitService, serviceStream } from './service.js';
import { SocketTag } from '../wire/protocol.js';

export type Frame = string | Uint8Array<ArrayBuffer> | { readonly code: number; readonly reason: string };

export interface HostSocket {
  /** The first `next` connects, and gives the subprotocol. `return` drops the connection. */
  readonly events: AsyncGenerator<Frame | { readonly protocol: string }, undefined>;
  /** Settles once the frame no longer waits in the host's memory. */
  send(frame: Frame): Promise<void>;
}

let lastId = 0;

export function hostSocket(url: string, protocols: readonly string[]): HostSocket {
  const id = ++lastId;
  return {
    events: iterateHost(serviceStream(['socket', 'open', id, url, protocols.length, ...protocols], readEvent)),
    send: (frame) => awaitService(['socket', 'send', id, ...slotsOf(frame)], () => {}),
  };
}

function slotsOf(frame: Frame) {
  if (typeof frame === 'string') return [SocketTag.TEXT, frame];
  return 'code' in frame ? [SocketTag.CLOSE, frame.code, frame.reason] : [SocketTag.BINARY, frame];
}

function readEvent(input: Reader): unknown {
  const kind = readNumber(input);
  if (kind === SocketTag.OPENED) return { protocol: readString(input) };
  if (kind === SocketTag.CLOSE) return { code: readNumber(input), reason: readString(input) };
  return kind === SocketTag.TEXT ? readString(input) : readBytes(input);
}
