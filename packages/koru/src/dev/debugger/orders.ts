// What the server and the debugger's process tell each other, as lines of JSON on one pipe.

import type { FromScript, ToScript } from '../frames.js';

/** The number of the pipe in the process. For each order on it, one byte comes on the standard input too. */
export const PIPE = 3;

export interface Program {
  /** What a debugger calls its context. */
  readonly name: string;
  readonly host: 'swift' | 'kotlin';
  /** The path that a debugger knows the script by. No file is there. */
  readonly path: string;
  readonly reloader: string;
  readonly script: string;
}

/** `app` is the server's number for a connection. */
export type Order = { readonly app: number } & (
  | Exclude<ToScript, { type: 'open' }>
  | { readonly type: 'open'; readonly script: number; readonly program: Program | undefined }
  | { readonly type: 'leave' }
);

export type Report =
  | { readonly type: 'started'; readonly url: string | undefined }
  | { readonly type: 'frame'; readonly app: number; readonly frame: FromScript }
  | { readonly type: 'left'; readonly app: number }
  | { readonly type: 'trouble'; readonly text: string };

export function lineOf(value: Order | Report): string {
  return `${JSON.stringify(value)}\n`;
}

/** Puts the values together again, from bytes that come in any pieces. */
export class Lines<Value> {
  #pieces: Buffer[] = [];

  /** Gives those that are now whole. */
  add(bytes: Buffer): Value[] {
    const values: Value[] = [];
    let from = 0;
    for (let end; (end = bytes.indexOf('\n', from)) >= 0; from = end + 1)
      values.push(JSON.parse(String(Buffer.concat([...this.#pieces.splice(0), bytes.subarray(from, end)]))) as Value);
    if (from < bytes.length) this.#pieces.push(Buffer.from(bytes.subarray(from)));
    return values;
  }
}
