import { drain, growColumns } from '../wire/columns.js';
import { malformed } from '../wire/message.js';
import { Limit } from '../wire/protocol.js';
import { LimitExceeded, mismatch, within } from '../wire/mismatch.js';

/** How many fields one function takes in, beyond those of its own type. columns.ts leaves room for their slots. */
const MOST_INLINED = 48;

/** A codec, which may have what its `write` and `read` do as pieces of code too. */
export interface Inlined {
  readonly writing?: (code: Code) => string;
  readonly reading?: (code: Code) => string;
}

type Mode = 'read' | 'write' | 'columns';

const PROLOGUES = {
  read: '(input, size) { var slots = input.slots, at = input.at',
  write: '(out, x, size) { var slots = out.slots, at = out.size',
  columns:
    '(out, x, size) { var columns = out.columns, slots = columns.numbers, at = columns.size, texts = columns.texts',
};
const POSITIONS = { read: 'input.at', write: 'out.size', columns: 'columns.size' };

const exceeded = (depth: number) => (depth > Limit.DEPTH ? LimitExceeded.ofDepth() : LimitExceeded.ofCount());

/**
 * Builds one function that reads or writes a value. Without a JIT, straight code is several times faster than calls from
 * codec to codec. Each piece takes its value from `x`, or leaves it there, and `y` is for its own use.
 * Only names and constants from the schema get into the code, as JSON.
 */
export class Code {
  readonly #referred: unknown[] = [];
  readonly #locals = ['x', 'y'];
  readonly #open = new Set<Inlined>();
  #room = MOST_INLINED;

  /** @param own The codec whose function this is, which then does not take itself in. */
  constructor(
    readonly mode: Mode,
    own?: Inlined,
  ) {
    if (own) this.#open.add(own);
  }

  /** The name under which the code finds a value. */
  refer(value: unknown): string {
    if (!this.#referred.includes(value)) this.#referred.push(value);
    return `r${this.#referred.indexOf(value)}`;
  }

  local(): string {
    return (this.#locals[this.#locals.length] = `v${this.#locals.length}`);
  }

  /** Moves `x` across, in line if the codec can do that. */
  move(codec: Inlined): string {
    const inline = this.mode === 'read' ? codec.reading : codec.writing;
    if (!inline || this.#open.has(codec)) return this.delegate(codec);
    this.#open.add(codec);
    const code = inline(this);
    this.#open.delete(codec);
    return code;
  }

  delegate(codec: Inlined): string {
    return this.call(
      this.mode === 'read' ? `x = ${this.refer(codec)}.read(input)` : `${this.refer(codec)}.write(out, x)`,
    );
  }

  /** Runs an expression that itself reads or writes slots. */
  call(expression: string): string {
    const position = POSITIONS[this.mode];
    const sync = this.mode === 'columns' ? `slots = ${this.refer(drain)}(out);` : '';
    return `{ ${position} = at; ${expression}; ${sync} at = ${position}; }`;
  }

  /** Whether there is room for so many more fields, which it then takes. */
  takes(fields: number): boolean {
    return fields <= this.#room && (this.#room -= fields) >= 0;
  }

  /** Writes the slot if the test holds. Otherwise the codec writes `x`, or says what is wrong with it. */
  putIf(test: string, slot: string, codec: Inlined): string {
    return `if (${test}) ${this.put(slot)} else ${this.delegate(codec)}`;
  }

  put(slot: string): string {
    return `slots[at++] = ${slot};`;
  }

  /** Reads a slot of that `typeof`. */
  take(type: string): string {
    return `if (typeof (x = slots[at++]) !== '${type}') ${this.refer(malformed)}();`;
  }

  fail(expected: string): string {
    return `throw ${this.refer(mismatch)}(${JSON.stringify(expected)}, x);`;
  }

  /** Adds the value of `step` to the path of a mismatch. */
  at(step: string, body: string): string {
    return `try { ${body} } catch (thrown) { throw ${this.refer(within)}(thrown, ${step}); }`;
  }

  /** Goes one level deeper. */
  nested(body: string): string {
    const fail = `throw ${this.refer(exceeded)}(out.depth);`;
    return `if (++out.depth > ${Limit.DEPTH} || at > ${Limit.SLOTS}) ${fail} ${body} out.depth--;`;
  }

  /** It must come before each item of a loop. */
  makeRoom(): string {
    return this.mode === 'columns' ? `if (at > columns.limit) slots = ${this.refer(growColumns)}(columns, at);` : '';
  }

  compile<T>(body: string): T {
    const end = `${POSITIONS[this.mode]} = at; ${this.mode === 'read' ? 'return x;' : ''}`;
    const source = `'use strict'; return function ${PROLOGUES[this.mode]}, ${this.#locals.join()}; ${body} ${end} }`;
    return new Function(...this.#referred.map((_, index) => `r${index}`), source)(...this.#referred) as T;
  }
}
