import { type Decimal, type Digits, digitOptions, rounded, toDecimal } from './digits.js';
import { call, evaluate, type Expression, field, statics } from './icu.js';
import { resolveLocale } from './locales.js';
import { choice, type Options, optionsOf, unsupported } from './options.js';

const CATEGORIES = ['zero', 'one', 'two', 'few', 'many', 'other'];

/** CLDR's condition for each category. ICU's public API cannot tell `1.0` from `1`, so they are applied here. */
export function pluralConditions(locale: Expression, type = 'cardinal'): Map<string, string> {
  const rules = statics(
    'text.PluralRules',
    'forLocale',
    locale,
    field('text.PluralRules$PluralType', type.toUpperCase()),
  );
  const found = evaluate(call(rules, 'toString')).matchAll(/(\w+):([^@;]*)/g);
  return new Map([...found].map(([, name = '', condition = '']) => [name, condition.trim()]));
}

export function pluralOf(conditions: ReadonlyMap<string, string>, { units, exponent }: Decimal): string {
  const scale = 10n ** BigInt(-exponent);
  const [i, f] = [units / scale, units % scale];
  const trimmed = f ? String(f).padStart(-exponent, '0').replace(/0+$/, '') : '';
  // `n` is in no range of whole numbers if it has a fraction.
  const operands: Record<string, bigint | undefined> = {
    n: f ? undefined : i,
    i,
    f,
    v: BigInt(-exponent),
    t: BigInt(trimmed),
    w: BigInt(trimmed.length),
    e: 0n,
    c: 0n,
  };
  const holds = (relation: string) => {
    const [, name = '', modulus, sign, ranges = ''] =
      /^(\w)(?: % (\d+))? (!?=) ([\d.,]+)$/.exec(relation) ?? unsupported(`the plural rule ${relation}`);
    const operand = operands[name];
    const value = operand !== undefined && modulus ? operand % BigInt(modulus) : operand;
    const isIn = (range: string) => {
      const [low = '', high = low] = range.split('..');
      return value !== undefined && value >= BigInt(low) && value <= BigInt(high);
    };
    return ranges.split(',').some(isIn) === (sign === '=');
  };
  const applies = (condition: string) =>
    condition && condition.split(' or ').some((it) => it.split(' and ').every(holds));
  return [...conditions].find(([, condition]) => applies(condition))?.[0] ?? 'other';
}

export class PluralRules {
  readonly #conditions: Map<string, string>;
  readonly #digits: Digits;
  readonly #resolved: Options;

  constructor(locales?: unknown, given?: unknown) {
    const options = optionsOf(given);
    if ((options.notation ?? 'standard') !== 'standard') unsupported('a notation in PluralRules');
    const { locale, icu } = resolveLocale(locales, options);
    const type = choice(options, 'type', 'cardinal ordinal', 'cardinal');
    this.#conditions = pluralConditions(icu, type);
    this.#digits = digitOptions(options, 0, 3);
    this.#resolved = { locale, type, ...this.#digits };
  }

  select(value: unknown): string {
    const decimal = toDecimal(Number(value));
    return typeof decimal === 'number' ? 'other' : pluralOf(this.#conditions, rounded(decimal, this.#digits));
  }

  selectRange(): never {
    return unsupported('selectRange');
  }

  resolvedOptions(): Options {
    return {
      ...this.#resolved,
      pluralCategories: CATEGORIES.filter((it) => it === 'other' || this.#conditions.has(it)),
    };
  }
}
