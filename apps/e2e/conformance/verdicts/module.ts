import ts from 'typescript';
import { type Dice, WORDS } from '../random/dice.js';
import { RandomTypes } from '../random/types.js';

/** A program cannot name the platform's `Data` beside a module's own, whatever has changed. So these have plain names. */
class PlainTypes extends RandomTypes {
  #count = 0;

  override name(): string {
    return `Type${++this.#count}`;
  }
}

/** Unnamed types that are one change apart, so that changes merge and split them. */
const NEIGHBOURS = [
  ["'paid' | 'failed'", "'paid' | 'failed' | 'none'"],
  ['{ city: string }', '{ city: string; zip?: string }', '{ city: string; zip?: string | null }'],
  ["{ via: 'post'; days: Int } | { via: 'van' }", "{ via: 'post'; days: Int } | { via: 'van'; days: Int }"],
];

/** Stands for a definition of each member of `Service`, so that the class follows when that changes. */
const OF_SERVICE = '/* Service */';

/** A small API with some of everything that native code sees. `withDefinitions` completes it. */
export function randomModule(dice: Dice): string {
  const types = new PlainTypes(dice);
  const maybe = (text: string) => (dice.below(2) ? text : '');
  const neighbours = dice.pick(NEIGHBOURS);
  const unnamed = () => dice.pick(dice.below(3) ? neighbours : dice.pick(NEIGHBOURS));
  const random = () => types.any(dice.below(2)).text;
  const plain = () => dice.pick(['string', 'Int', 'number | null', 'Money', 'string[]']);
  const input = () => dice.pick([unnamed, random, plain, plain, () => '(value: Money) => void'])();
  const output = () => dice.pick([unnamed, random, plain, () => 'Order', () => 'Payment[]'])();
  const parameters = () => dice.some(WORDS, 0, 2).map((name, at) => `${name}${at ? maybe('?') : ''}: ${input()}`);
  const result = () => dice.pick(['%', 'Promise<%>', 'AsyncIterable<%>']).replace('%', output);
  const method = (name: string) => `${name}(${parameters().join(', ')}): ${result()}`;
  const optionalParts = [
    `read(as: 'text'): string;\n  read(as: 'size'): Int;\n  read(as: string): unknown { throw 1 }`,
    `on(event: 'tick', listener: (at: Int) => void): void {}\n  off(event: 'tick', listener: (at: Int) => void): void {}`,
    `track<E extends keyof Events>(event: E, props: Events[E]): void {}`,
    `cart(): Store<{ lines: Money[]; clear(): void }> { throw 1 }`,
    `static ${method('open')} { throw 1 }`,
    `declare current: ${output()};`,
  ];
  const text = `import type { Int } from '@koru/runtime';

export class Failure extends Error { declare status: Int; }
export class Expired extends Failure { declare at: Date; }
export interface Money { cents: Int; unit?: string${maybe(' | null')}; }
export interface Voucher { type: 'voucher'; amount: number; id: string; }
export type Payment = { type: 'card'; amount: number; last: string } | { type: 'cash'${maybe('; amount: number')} }${maybe(' | Voucher')};
export interface Order { id: string; total: Money; first: ${unnamed()}; second: ${unnamed()}; payment: Payment; }
export interface Events { opened: { screen: string }; bought: { id: string }; }
interface Store<T> { getState(): T; subscribe(listener: (state: T) => void): () => void; }

/** @ToNativeInterface */
export interface Port {
  /** @throws {${dice.pick(['Failure', 'Expired'])}} */
  ${method(`ask${maybe('?')}`)};
}

/** @ToNativeInterface */
export interface Service {
  ${method('find')};
  ${maybe('readonly ')}latest: ${output()};
}

/** @ToNativeClass */
export class Shop implements Service {
  constructor(${maybe('port: Port')}) {}
  ${OF_SERVICE}
  /** @throws {Expired} */
  order(id: string, limit = 1): Promise<Order> { throw 1 }
  ${dice.some(optionalParts, 1, 2).join('\n  ')}
}

/** @ToNativeClass */
export class Outlet extends Shop {
  ${method('sell')} { throw 1 }
}

/** @ToNativeFunction */
export function start(${parameters().join(', ')}): ${dice.pick(['Shop', 'Outlet', 'Service'])} { throw 1 }
`;
  return `${text}\n${types.declarations.join('\n')}\n`;
}

export function parse(source: string): ts.SourceFile {
  return ts.createSourceFile('index.ts', source, ts.ScriptTarget.Latest, true);
}

export function withDefinitions(source: string): string {
  const service = parse(source)
    .statements.filter(ts.isInterfaceDeclaration)
    .find(({ name }) => name.text === 'Service');
  const definitions = (service?.members ?? []).map((it) => {
    const text = it.getText().replace(/;$/, '');
    return ts.isMethodSignature(it) ? `${text} { throw 1 }` : `declare ${text};`;
  });
  return source.replace(OF_SERVICE, () => definitions.join('\n  '));
}
