import { iterateHost } from '../calls/host-iterator.js';
import { type HostJob, startAbortable } from '../calls/host-job.js';
import { put, type Reader, readBoolean, readCount, readNumber, readString, type Writer } from '../wire/message.js';
import { readBytes, uint8Array } from '../values/scalars.js';
import { askService, serviceStream } from './service.js';
import { BodyTag, ResponseTag } from '../wire/protocol.js';

/** Each character of a value stands for one byte. */
export type HeaderPairs = readonly (readonly [name: string, value: string])[];

/** One request, as it goes on the wire. */
export interface Outgoing {
  readonly url: string;
  readonly method: string;
  readonly headers: HeaderPairs;
  /** Each is sent only if neither `headers` nor the app's client has one of its name. */
  readonly defaultHeaders: HeaderPairs;
  readonly body: Uint8Array | Upload | undefined;
  /** Whether the bridge will follow a redirect. A client of the app's own may then do so itself. */
  readonly followsRedirects: boolean;
  /** Whether a redirect has led away from the first origin, so that the app's credentials must stay behind. */
  readonly hasLeftOrigin: boolean;
}

export interface Head {
  readonly status: number;
  readonly statusText: string;
  /** The request's, unless the app's client has followed redirects or changed it. */
  readonly url: string;
  readonly headers: HeaderPairs;
  /** False if the app's client forbids following this redirect. */
  readonly mayRedirect: boolean;
}

/** A body that the host fetches piece by piece, as fast as it can send them. */
export class Upload {
  static #lastId = 0;
  readonly id = ++Upload.#lastId;
  /** The offset of each piece that the host wants. The first `next` must come before the request is sent. */
  readonly wanted = iterateHost<number>(serviceStream(['http', 'upload', this.id], readNumber));
  #isStopped = false;

  /**
   * @param length -1 if it is not known.
   * @param isRepeatable Whether the host may start again from 0.
   */
  constructor(
    readonly length: number,
    readonly isRepeatable: boolean,
  ) {}

  /** Gives the host the piece that it wants. An empty one ends the body. */
  supply(piece: Uint8Array): void {
    if (!this.#isStopped) askService(['http', 'supply', this.id, piece], () => {});
  }

  /** The host then fails an exchange that still wants a piece. */
  stop(): void {
    this.#isStopped = true;
    void this.wanted.return(undefined);
  }
}

export interface ExchangeObserver {
  next(part: Head | Uint8Array<ArrayBuffer>): void;
  error(error: unknown): void;
  complete(): void;
}

/** Starts one exchange. Its first item is the head, and each later one a chunk of the decoded body. */
export function sendToHost(request: Outgoing, observer: ExchangeObserver): HostJob {
  const call = serviceStream(['http', 'send', (out) => writeRequest(out, request)], readPart);
  return startAbortable(call, undefined, observer);
}

function writeRequest(out: Writer, request: Outgoing): void {
  const { body } = request;
  put(out, request.url, request.method, request.followsRedirects, request.hasLeftOrigin);
  for (const pairs of [request.headers, request.defaultHeaders]) {
    put(out, pairs.length);
    for (const [name, value] of pairs) put(out, name, value);
  }
  if (body instanceof Upload) return put(out, BodyTag.UPLOAD, body.id, body.length, body.isRepeatable);
  put(out, body ? BodyTag.WHOLE : BodyTag.ABSENT);
  if (body) uint8Array.write(out, body);
}

function readPart(input: Reader): Head | Uint8Array {
  if (readNumber(input) !== ResponseTag.HEAD) return readBytes(input);
  return {
    status: readNumber(input),
    statusText: readString(input),
    url: readString(input),
    headers: Array.from({ length: readCount(input) }, () => [readString(input), readString(input)] as const),
    mayRedirect: readBoolean(input),
  };
}
