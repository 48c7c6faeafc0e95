import fc from 'fast-check';
import { type Dice, TEXTS, TYPE_NAMES } from './dice.js';

/** A type as TypeScript text, and a way to make expressions of it. */
export interface RandomType {
  readonly text: string;
  value(): string;
}

const quote = (text: string) => JSON.stringify(text);

/** Makes random types, and keeps the declarations that they need. */
export class RandomTypes {
  readonly declarations = ['export interface Wrap<T> { inner: T; more?: Wrap<T> }'];
  readonly #names: string[];
  #numbered = 0;
  readonly #meanings = new Map<string, string>();

  constructor(private readonly dice: Dice) {
    this.#names = dice.some(TYPE_NAMES, TYPE_NAMES.length, TYPE_NAMES.length);
  }

  /** An awkward name that no other type has. */
  name(): string {
    return this.#names.pop() ?? `Type${++this.#numbered}`;
  }

  admitsNull(text: string): boolean {
    const meaning = this.#meanings.get(text);
    return meaning === undefined ? text.endsWith('| null') : this.admitsNull(meaning);
  }

  any(depth: number): RandomType {
    if (depth <= 0) return this.#leaf();
    const { dice } = this;
    const inner = () => this.any(depth - 1 - dice.below(2));
    const around = (text: (inner: string) => string, value: (inner: RandomType) => string) => () => {
      const type = inner();
      return { text: text(type.text), value: () => value(type) };
    };
    const entries = (type: RandomType) =>
      dice.some([...TEXTS, '__proto__'], 0, 3).map((key) => `[${quote(key)}, ${type.value()}]`);
    return dice.pick([
      around(
        (it) => `(${it})[]`,
        (it) => `[${dice.few(it.value)}]`,
      ),
      around(
        (it) => `Map<string, ${it}>`,
        (it) => `new Map([${entries(it)}])`,
      ),
      around(
        (it) => `Record<string, ${it}>`,
        (it) => `Object.fromEntries([${entries(it)}])`,
      ),
      around(
        (it) => `${it} | null`,
        (it) => (dice.below(3) ? it.value() : 'null'),
      ),
      around(
        (it) => `Wrap<${it}>`,
        (it) => `{ inner: ${it.value()}${dice.below(2) ? `, more: { inner: ${it.value()} }` : ''} }`,
      ),
      () => this.#tuple([inner(), inner()]),
      () => this.#object(inner),
      () => this.declare(this.#object(inner)),
      () =>
        this.declare(this.#union(dice.some(TEXTS, 2, 3).map((tag) => this.#maybeDeclare(this.#object(inner, tag))))),
      () => this.overlapping(),
      () => this.#maybeDeclare(this.#union([...dice.some(this.scalars(), 1, 2), this.#tuple([inner()])])),
    ])();
  }

  /** A union of which a value of one case may pass for another, at some depth. */
  overlapping(): RandomType {
    const { dice } = this;
    const [string, , number] = this.scalars() as [RandomType, RandomType, RandomType];
    const names = dice.some(
      TEXTS.filter((it) => !(it in {})),
      3,
      3,
    );
    const shape = (...types: RandomType[]): RandomType => ({
      text: `{ ${types.map(({ text }, at) => `${quote(names[at] ?? '')}: ${text}`).join('; ')} }`,
      value: () => `{ ${types.map((it, at) => `${quote(names[at] ?? '')}: ${it.value()}`)} }`,
    });
    const cases = dice.some(
      [
        shape(string),
        shape(number),
        shape(string, string),
        shape(string, this.#leaf()),
        shape(string, string, number),
        { text: 'Record<string, string>', value: shape(string, string, string).value },
      ],
      2,
      4,
    );
    const wrap = dice.pick<(it: RandomType) => RandomType>([
      (it) => it,
      (it) => ({ text: `${it.text}[]`, value: () => `[${dice.few(it.value)}]` }),
      (it) => ({ text: `Map<string, ${it.text}>`, value: () => `new Map([['key', ${it.value()}]])` }),
      (it) => this.#tuple([it, string]),
      (it) => shape(shape(it)),
    ]);
    return this.declare(this.#union(cases.map((it) => wrap(this.#maybeDeclare(it)))));
  }

  /** The first three are `string`, `boolean` and `number`. */
  scalars(): RandomType[] {
    const of = <T>(text: string, values: fc.Arbitrary<T>, spell: (value: T) => string) => ({
      text,
      value: () => spell(this.dice.roll(values)),
    });
    return [
      of('string', fc.string({ unit: 'binary' }), quote),
      of('boolean', fc.boolean(), String),
      of('number', fc.double(), (it) => (Object.is(it, -0) ? '-0' : String(it))),
      of('Int', fc.maxSafeInteger(), String),
      of('bigint', fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (it) => `${it}n`),
      of('Date', fc.date({ noInvalidDate: true }), (it) => `new Date(${it.getTime()})`),
      of('Uint8Array', fc.uint8Array(), (it) => `Uint8Array.of(${it})`),
    ];
  }

  #leaf(): RandomType {
    const { dice } = this;
    const literals = () =>
      this.#union(dice.some([...TEXTS.map(quote), '1', '-2.5'], 2, 5).map((text) => ({ text, value: () => text })));
    const json = fc.jsonValue({ maxDepth: 2, stringUnit: 'grapheme-ascii' });
    return dice.pick([
      ...this.scalars().map((type) => () => type),
      () => this.#maybeDeclare(literals()),
      () => ({ text: 'Set<Int>', value: () => `new Set([${dice.few(() => dice.below(9))}])` }),
      () => ({ text: 'unknown[]', value: () => `[JSON.parse(${quote(JSON.stringify(dice.roll(json)))})]` }),
    ])();
  }

  #tuple(items: readonly RandomType[]): RandomType {
    return { text: `[${items.map(({ text }) => text)}]`, value: () => `[${items.map((it) => it.value())}]` };
  }

  #object(inner: () => RandomType, tag?: string): RandomType {
    const { dice } = this;
    const fields = dice.some(TEXTS, tag === undefined ? 1 : 0, 3).map((name) => {
      const type = inner();
      // Where both would do, nil goes back as absent. And what an object inherits is not absent.
      return { name: quote(name), type, optional: !dice.below(3) && !this.admitsNull(type.text) && !(name in {}) };
    });
    const tagged = tag === undefined ? [] : [`tag: ${quote(tag)}`];
    return {
      text: `{ ${[...tagged, ...fields.map(({ name, type, optional }) => `${name}${optional ? '?' : ''}: ${type.text}`)].join('; ')} }`,
      value: () =>
        `{ ${[...tagged, ...fields.filter((it) => !it.optional || dice.below(2)).map(({ name, type }) => `${name}: ${type.value()}`)]} }`,
    };
  }

  #union(members: readonly RandomType[]): RandomType {
    return { text: members.map(({ text }) => text).join(' | '), value: () => this.dice.pick(members).value() };
  }

  #maybeDeclare(type: RandomType): RandomType {
    return this.dice.below(2) ? this.declare(type) : type;
  }

  declare({ text, value }: RandomType): RandomType {
    const name = this.name();
    this.#meanings.set(name, text);
    this.declarations.push(`/** Ends *\\/ and opens /* a comment. */\nexport type ${name} = ${text};`);
    return { text: name, value };
  }
}
