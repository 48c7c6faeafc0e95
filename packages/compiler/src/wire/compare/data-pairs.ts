import type { DataSchema, TypeSchema } from '../../../../bridge/src/api/schema.js';
import { fitChoice } from './cases.js';
import { type Comparison, refuseTypes, type Spot, type Way } from './comparison.js';
import type { Inquiry, Ledger, Question } from './inquiry.js';
import { is, type Of, type Part } from './side.js';

/** One old data type against one of today's types. A type that has been split is in several of these. */
export interface DataPair {
  /** Its place in the list that continues the old schema's types. */
  readonly index: number;
  readonly old: Of<'data'>;
  readonly questions: Partial<Record<Way, Question<DataSchema>>>;
}

/** Type arguments that nest deeper than this may belong to a type that wraps its own argument without end. */
const DEEPEST_ARGUMENT = 6;

function depthOf(value: unknown): number {
  if (typeof value !== 'object' || !value) return 0;
  if ('kind' in value && value.kind === 'parameter') return Infinity;
  return Math.max(0, ...Object.values(value).map(depthOf)) + ('kind' in value ? 1 : 0);
}

/** The pairs of data types that a comparison meets. They go by where they stand, and never by their names. */
export class DataPairs {
  readonly #pairs = new Map<string, DataPair>();

  constructor(
    private readonly sides: Comparison,
    private readonly inquiry: Inquiry,
  ) {}

  get all(): DataPair[] {
    return [...this.#pairs.values()];
  }

  fit(old: Of<'data'>, today: Part, spot: Spot): TypeSchema {
    if (depthOf(old.typeArguments) <= DEEPEST_ARGUMENT) return this.#ask(old, today, spot);
    // The declarations are then compared as they stand, and the arguments in both ways.
    const { sides } = this;
    if (!is(today, 'data') || today.typeArguments.length !== old.typeArguments.length)
      return (refuseTypes(sides, old, today, spot), old);
    const typeArguments = old.typeArguments.map((it, index) => {
      const now = today.typeArguments[index] as TypeSchema;
      sides.fit(it, now, { ...spot, way: 'out' });
      return sides.fit(it, now, { ...spot, way: 'in' });
    });
    return { ...this.#ask({ ...old, typeArguments: [] }, { ...today, typeArguments: [] }, spot), typeArguments };
  }

  #ask(old: Of<'data'>, today: Part, { way, ledger }: Spot): Of<'data'> {
    const key = JSON.stringify([old, today]);
    const index = this.sides.old.wire.schema.types.length + this.#pairs.size;
    const pair = this.#pairs.get(key) ?? { index, old, questions: {} };
    this.#pairs.set(key, pair);
    ledger.needs.push((pair.questions[way] ??= this.inquiry.ask((own) => this.#compare(old, today, way, own))));
    return { kind: 'data', index: pair.index, typeArguments: [] };
  }

  #compare(old: Of<'data'>, today: Part, way: Way, ledger: Ledger): DataSchema {
    const data = this.sides.old.dataOf(old);
    const spot = { way, ledger, subject: data.name };
    return data.kind === 'shape'
      ? this.sides.fit(data, today, spot)
      : (fitChoice(this.sides, data, today, spot) as DataSchema);
  }
}
