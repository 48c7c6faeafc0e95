import { openColumns } from '../wire/columns.js';
import { malformed, type Reader, readCount, reserve, type Writer } from '../wire/message.js';
import { Limit } from '../wire/protocol.js';
import { Code } from './code.js';
import { type Codec, enter } from './codec.js';
import { within } from '../wire/mismatch.js';

declare const koruHost: { readonly takesColumns?: boolean };

/** From so many items on, a list has a compiled loop of its own. */
const MANY = 32;

type Loop = (out: Writer, items: readonly unknown[], size: number) => void;

/** Moves a count across, and that many items. */
export class Items {
  #writeMany: Loop | undefined;
  #writeColumns: Loop | undefined;
  #readMany: ((input: Reader, size: number) => unknown[]) | undefined;

  constructor(readonly codec: Codec) {}

  write(out: Writer, items: readonly unknown[]): void {
    const { length } = items;
    enter(out, length);
    out.slots[out.size++] = length;
    if (length < MANY) {
      this.#writeEach(out, items, length);
    } else if (koruHost.takesColumns && !out.isRevocable && this.codec.suitsColumns) {
      openColumns(out, length);
      (this.#writeColumns ??= this.#compileWriter(new Code('columns'), 0))(out, items, length);
    } else {
      const before = out.size;
      this.#writeEach(out, items, 1);
      reserve(out, (out.size - before) * length);
      (this.#writeMany ??= this.#compileWriter(new Code('write'), 1))(out, items, length);
    }
    out.depth--;
  }

  read(input: Reader): unknown[] {
    const count = readCount(input);
    if (count >= MANY) return (this.#readMany ??= this.#compileReader(new Code('read')))(input, count);
    const items = [];
    for (let index = 0; index < count; index++) items[index] = this.codec.read(input);
    return items;
  }

  /** @param array Takes over if there are many. */
  writingFew(code: Code, array: Codec): string {
    if (!code.takes(1)) return code.delegate(array);
    const size = code.local();
    return `if (${code.refer(Array.isArray)}(x) && (${size} = x.length) < ${MANY}) {
      ${code.nested(code.put(size) + this.#writing(code, 0, size))}
    } else ${code.delegate(array)}`;
  }

  readingFew(code: Code, array: Codec): string {
    if (!code.takes(1)) return code.delegate(array);
    const size = code.local();
    return `if ((${size} = slots[at]) >>> 0 === ${size} && ${size} < ${MANY}) {
      at++;
      if ((input.items += ${size}) > ${Limit.SLOTS}) ${code.refer(malformed)}();
      ${this.#reading(code, size)}
    } else ${code.delegate(array)}`;
  }

  #writeEach(out: Writer, items: readonly unknown[], count: number): void {
    let index = 0;
    try {
      for (; index < count; index++) this.codec.write(out, items[index]);
    } catch (thrown) {
      throw within(thrown, index);
    }
  }

  #compileWriter(code: Code, first: number): Loop {
    return code.compile(this.#writing(code, first, 'size'));
  }

  #compileReader(code: Code): (input: Reader, size: number) => unknown[] {
    return code.compile(this.#reading(code, 'size'));
  }

  #writing(code: Code, first: number, size: string): string {
    const [items, index] = [code.local(), code.local()];
    const body = `${code.makeRoom()} x = ${items}[${index}]; ${code.move(this.codec)}`;
    return `${items} = x; ${code.at(index, `for (${index} = ${first}; ${index} < ${size}; ${index}++) { ${body} }`)}`;
  }

  #reading(code: Code, size: string): string {
    const [items, index] = [code.local(), code.local()];
    const body = `${code.move(this.codec)} ${items}[${index}] = x;`;
    return `for (${items} = [], ${index} = 0; ${index} < ${size}; ${index}++) { ${body} } x = ${items};`;
  }
}
