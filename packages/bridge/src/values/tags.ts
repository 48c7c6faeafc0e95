import type { DataSchema } from '../api/schema.js';
import { describeValue, Mismatch, mismatch, within } from '../wire/mismatch.js';
import { isObject } from './codec.js';
import { isRecord } from './collections.js';

const MOST_LISTED = 12;

/** Which cases of a union a value could be, going by its tag. In a union without one, it could be any. */
export class Tags {
  readonly #union: Extract<DataSchema, { kind: 'union' }>;
  readonly #untagged: readonly number[];
  /** For each tag, the cases that have it, and then those that go by none. */
  readonly #byTag = new Map<unknown, number[]>();

  constructor(union: Extract<DataSchema, { kind: 'union' }>) {
    const values = union.tag?.values ?? [];
    this.#union = union;
    this.#untagged = union.cases.flatMap((_, index) => (values[index]?.length ? [] : index));
    values.forEach((tags, index) => {
      for (const tag of tags) this.#byTag.set(tag, [...(this.#byTag.get(tag) ?? []), index]);
    });
    for (const indexes of this.#byTag.values()) indexes.push(...this.#untagged);
  }

  casesFor(value: unknown): readonly number[] {
    return this.#byTag.get(this.#tagOf(value)) ?? this.#untagged;
  }

  /** Whether its tag shows that it is none of the cases that are left out, whatever its other properties. */
  isNew(value: unknown): boolean {
    const tag = this.#tagOf(value);
    return tag !== undefined && !this.#byTag.has(tag) && this.#union.tag?.leftOut?.includes(tag as string) === false;
  }

  /** Whether a value that was read as this case has the tag of another. */
  isOfAnother(value: unknown, index: number): boolean {
    const tag = this.#tagOf(value);
    return this.#byTag.get(tag)?.includes(index) === false || (!this.#byTag.has(tag) && this.#isLeftOut(tag));
  }

  /** For a value that fits no case: the first that has its tag. @throws Mismatch if none has. */
  caseToBlame(value: unknown): number {
    const { name, tag: schema } = this.#union;
    if (!schema || !isRecord(value)) throw mismatch(name, value);
    const tag = value[schema.name];
    const index = this.#byTag.get(tag)?.[0];
    if (index !== undefined) return index;
    if (this.#isLeftOut(tag)) throw this.lacking();
    const known = [...this.#byTag.keys()];
    const more = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : '';
    const list = known.slice(0, MOST_LISTED).map(describeValue).join(', ') + more;
    throw within(
      new Mismatch(`the tag of ${name} is ${describeValue(tag)}, and the known ones are ${list}`),
      schema.name,
    );
  }

  lacking(): Mismatch {
    return new Mismatch(`expected ${this.#union.name}, got a case of it that has no native form`);
  }

  #isLeftOut(tag: unknown): boolean {
    return this.#union.tag?.leftOut?.includes(tag as string) ?? false;
  }

  #tagOf(value: unknown): unknown {
    const { tag } = this.#union;
    return tag && isObject(value) ? value[tag.name] : undefined;
  }
}
