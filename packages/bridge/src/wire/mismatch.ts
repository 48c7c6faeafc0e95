import { Limit } from './protocol.js';

const LONGEST_PATH = 24;
const LONGEST_TEXT = 40;

/** A value that cannot cross. Not an `Error`, whose stack is costly, since unions try their cases in turn. */
export class Mismatch {
  /** Innermost step first. */
  readonly path: string[] = [];

  constructor(readonly problem: string) {}

  /** One whose path can grow without changing this one's. */
  copy(): Mismatch {
    return Object.assign(new Mismatch(this.problem), { path: [...this.path] });
  }
}

/** A mismatch that no other case of a union could mend. */
export class LimitExceeded extends Mismatch {
  static ofDepth(): LimitExceeded {
    return new LimitExceeded(`nested more than ${Limit.DEPTH} levels deep; a cyclic value cannot cross as data`);
  }

  static ofCount(): LimitExceeded {
    return new LimitExceeded(`more than ${Limit.SLOTS} values in one call; send them as a stream`);
  }

  static ofSize(): LimitExceeded {
    return new LimitExceeded(`more than ${Limit.BYTES / 2 ** 20} MiB in one call; send it as a stream`);
  }
}

export function mismatch(expected: string, value: unknown): Mismatch {
  return new Mismatch(`expected ${expected}, got ${describeValue(value)}`);
}

/** Adds a step to the path of a mismatch on its way out. Anything else, such as a getter's exception, passes. */
export function within(thrown: unknown, key: string | number): unknown {
  if (thrown instanceof Mismatch) {
    const isName = typeof key === 'string' && /^[A-Za-z_$][\w$]*$/.test(key);
    thrown.path.push(isName ? `.${key}` : `[${typeof key === 'number' ? key : quote(key)}]`);
  }
  return thrown;
}

/** Turns a mismatch into the error that callers see. */
export function toError(thrown: unknown, root: string): unknown {
  if (!(thrown instanceof Mismatch)) return thrown;
  const steps = thrown.path.reverse();
  const path = steps.slice(0, LONGEST_PATH).join('') + (steps.length > LONGEST_PATH ? '...' : '');
  return Object.assign(new TypeError(`${root}${path}: ${thrown.problem}`), { code: 'KORU_VALUE' });
}

export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function' || typeof value === 'symbol') return typeof value;
  if (typeof value !== 'object' || !value) return String(value);
  const tag = tagOf(value);
  return tag === 'Object' || tag === 'Array' ? tag.toLowerCase() : tag;
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}...` : text);
}
