import { checkWire } from '../../src/wire/check.js';
import { findingsOf, wireOfSource } from './wires.js';

const takes = (type, more = '') => `${more} fn f(a: ${type}): void {}`;
const gives = (type, more = '') => `${more} fn f(): ${type} { throw 1 }`;
const both = (type, more = '') => `${more} export type T = ${type}; fn f(a: T): T { throw 1 }`;
const implemented = (members) => `native interface Port { ${members} } fn f(port: Port): void {}`;
const shop = (members) => `native class Shop { ${members} }`;
const store = (state) => `interface Store<S> { getState(): S; subscribe(listener: () => void): () => void }
  export interface State { ${state} } fn f(): Store<State> { throw 1 }`;
const emitter = (events) => `interface Events { ${events} }
  native class Bus { on<K extends keyof Events>(name: K, listener: (it: Events[K]) => void): () => void { throw 1 } }`;
const keyed = (keys) =>
  `interface Flags { ${keys} } native class Shop { get<K extends keyof Flags>(key: K): Flags[K] { throw 1 } }`;
const error = (fields, name = 'Failed') =>
  `export class ${name} extends Error { ${fields} }\n/** @ToNativeFunction f\n@throws {${name}} */ export function f(): void {}`;
const OPEN = { openEnums: true };
const [CAT, DOG] = ["{ kind: 'cat'; lives: Int }", "{ kind: 'dog'; name: string }"];

it.each([
  ['added members', shop('«→a(): void {}» b(): void {} «→c = 1; static d(): void {}»')],
  ['a new optional field anywhere', takes('{ «→z?: Date;» a: string; «→y?: Int» }')],
  [
    'a new optional parameter, and a new signal',
    'fn f(a: string«→, b?: Int, signal?: AbortSignal»): Promise<void> { throw 1 }',
  ],
  ['a new field of what only comes out', gives('{ «→z: Date;» a: string }')],
  [
    'another order of fields and cases',
    both("«{ a: 'x' | 'y'; b: string | Date }→{ b: Date | string; a: 'y' | 'x' }»"),
  ],
  ['new cases of what only goes in', takes(`'a' | 'b' | ${CAT} «→| 'c' | ${DOG}»`)],
  ['fewer cases of what only comes out', gives(`'a' | 'b' | ${CAT} «| 'c' | ${DOG}→»`)],
  ['a new case of an open enum', both("'a' | 'b' «→| 'c'»"), OPEN],
  ['a new case of an open union', both(`${CAT} | { kind: 'eel' } «→| ${DOG}»`), OPEN],
  ['a renamed type', 'export interface «A→B» { a: string } fn f(a: «A→B»): «A→B» { throw 1 }'],
  ['a renamed class', 'native class «Shop→Market» { open(): void {} }'],
  ['a renamed method that keeps its native name', shop('«→\n/** @NativeName open */ » «open→unlock»(): void {}')],
  [
    'wider inputs',
    "fn f(a: «Int→number», b: «'x' | 'y'→string», c: string«→ | Date | null», d: «Int[]→Iterable<number>», e: «{ a: string }→unknown»): void {}",
  ],
  ['narrower outputs', gives("{ a: «number→Int»; b: «string→'x' | 'y'»; c«?→»: Date; d: «unknown→string[]» }")],
  ['undefined for null', both('{ a«: string | null→?: string» }')],
  [
    'a split type',
    'interface A { a: string } interface B { a: string; b: Int } fn f(a: A): void {} fn g(): «A→B» { throw 1 }',
    {},
    /^~A: a copy that goes through the app loses b/,
  ],
  ['merged types', 'interface A { a: string } interface B { a: string; b?: Int } fn f(a: «A→B», b: B): void {}'],
  [
    'a generic type that grows',
    'interface Page<T> { «→size: Int;» rows: T[]; next?: Page<T> } fn f(): Page<«number→Int»> { throw 1 }',
  ],
  [
    'a type that wraps its own argument',
    'interface Nest<T> { «→size: Int;» it: T; next?: Nest<T[]> } fn f(): Nest<string> { throw 1 }',
  ],
  [
    'a closure that gets more and may give more',
    takes('(it: { a: string«→; b: Int» }«→, index: Int») => «Int→number»'),
  ],
  ['a new optional method to implement', implemented('a(): void; «→b?(): void»')],
  ['an implementation that is asked for less', implemented('a(it: «number→Int»): string«→ | null»; «b(): void→»')],
  ['a new overload', shop('«→a(it: Date): void;» a(it: string): void; a(it: Int): void; a(it: unknown): void {}')],
  [
    'overloads that became a union',
    shop('«a(it: string): void; a(it: Int): void; a(it: unknown)→a(it: string | Int)»: void {}'),
  ],
  ['a rest parameter for a single one', 'fn f(«a: string→...a: string[]»): void {}'],
  ['a plain value for a promise', gives('«Promise<string>→string»')],
  ['a result where there was none', gives('«void→Date»')],
  ['a new field and a new action of a store', store('«→size: Int; reset(): void;» count: Int; add(by: Int): void')],
  ['a new event', emitter('«→a: Date;» b: string; c: Int')],
  ['a new key', keyed('«→a: Date;» b: string; c: Int')],
  ['a new field of an error', error('«→a = 1;» b = true')],
  ['a renamed error', error('b = true', '«Failed→Broken»')],
  [
    'a subclass for a result',
    'native class A { a(): void {} } native class B extends A { b(): void {} } fn f(): «A→B» { throw 1 }',
  ],
  [
    'a changed default',
    'fn f(a = «1→2»): void {}',
    {},
    /^~f\(a\): the app has the default 1 compiled in, which is now 2/,
  ],
  [
    'a new field of what goes both ways',
    both('{ a: string«→; b?: Int» }'),
    {},
    /^~T: a copy that goes through the app loses b/,
  ],
  [
    'an input that is no longer read',
    takes('{ a: string«; b?: Int→» }'),
    {},
    /^~\w+\.b: it is gone, but the app still sends it/,
  ],
])('accepts %s', (...[, source, options, warning]) => {
  expect(findingsOf(source, options)).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

it.each([
  ['a removed method', shop('«a(): void {}→» b(): void {}'), /^Shop\.a: it is gone/],
  ['a removed function', '«fn f(): void {}→» fn g(): void {}', /^f: it is gone/],
  ['a removed class', '«native class Shop { a = 1 }→» fn g(): void {}', /^new Shop: it is gone/],
  ['a removed setter', shop('«→readonly» a: Int = 1'), /^set Shop\.a: it is gone/],
  ['a setter of a narrower type', shop('a: «number→Int» = 1'), /^set Shop\.a\(\w+\): the app may send number/],
  [
    'a removed overload',
    shop('«a(it: string, b: Int): void;→» a(it: string): void; a(it: Date): void; a(...all: unknown[]): void {}'),
    /^Shop\.a\(b\): the overload/,
  ],
  ['a new required parameter', 'fn f(a: string«→, b: Int»): void {}', /^f\(b\): it is new and required/],
  ['exchanged parameters', 'fn f(«a: string, b: string→b: string, a: string»): void {}', /^f\([ab]\): it has moved/],
  ['a new required field', both('{ a: string«→; b: Int | null» }'), /^T\.b: it is new and required/],
  [
    'a required field deep in a recursive type',
    takes('A', 'interface A { b?: B } interface B { a: A[]; c«?→»: Int }'),
    /^B\.c: the app may send Int \| undefined/,
  ],
  ['a removed field of a result', gives('{ a: string«; b: Int→» }'), /\.b: it is gone, but the app needs it/],
  ['a narrower input', takes('«number→Int»'), /^f\(a\): the app may send number, but the code now takes Int/],
  ['a wider output', gives('«Int→number»'), /^f's result: the code may now send number, but the app takes Int/],
  [
    'a wider type argument',
    gives('Page<string«→ | null»>', 'interface Page<T> { rows: T[] }'),
    /^Page\.rows\[\]: the code may now send string \| null/,
  ],
  [
    'a field that takes no null any more',
    takes('{ a?: string« | null→» }'),
    /\.a: the app may send string \| null \| undefined/,
  ],
  ['a parameter that takes no null any more', 'fn f(a?: string« | null→»): void {}', /^f\(a\): the app may send null/],
  ['a promise for a plain value', gives('«string→Promise<string>»'), /^f: it was synchronous, and is now async/],
  [
    'a new case of a closed enum',
    both("'a' | 'b' «→| 'c'»"),
    /^T: the code may now send "c", for which the app has no case/,
  ],
  [
    'a new case of a closed union',
    both(`${CAT} | { kind: 'eel' } «→| ${DOG}»`),
    /^T: the code may now send \{ kind: "dog"/,
  ],
  ['a removed case of an input', takes("'a' | 'b' «| 'c'→»"), /the app may send "c"/, OPEN],
  [
    'a new case that an open union cannot carry',
    gives(`${CAT} | { kind: 'eel' } «→| { kind: 'owl'; at: Date }»`),
    /cannot carry it as JSON/,
    OPEN,
  ],
  [
    'a new case that would pass for an old one',
    gives('{ a: string } | { b: Int } «→| { a: string; c: Int }»'),
    /is new, and would pass for \{ a \}/,
  ],
  [
    'such a case within a list',
    gives('string | { a: string }[] «→| { a: string; c: Int }[]»'),
    /is new, and would pass for/,
  ],
  [
    'a new tag that an open enum would carry',
    gives("{ kind: 'a' | 'b'; n: Int } | { kind: 'c' } «→| { kind: 'd'; n: Int }»"),
    /is new, and would pass for/,
    { ...OPEN, edition: 1 },
  ],
  [
    'a new field that makes one case another',
    gives('{ a: string«→; b: string» } | Record<string, string>'),
    /could now pass for a record/,
  ],
  [
    'a new class that would pass for an old one',
    'native class A { a = 1 } native class B { b = 1 } native class C { a = 1; c = 1 } fn f(): A | B «→| C» { throw 1 }',
    /the case C is new, and would pass for A/,
  ],
  ['a closure that gets a new case', takes("(it: 'a' | 'b' «→| 'c'») => void"), /may now send "c"/],
  ['a closure that must give more', takes('() => { a: string«→; b: Int» }'), /\.b: it is new and required/],
  ['a closure that must be async', takes('() => «string→Promise<string>»'), /^f\(a\): it was synchronous/],
  [
    'a new method to implement',
    implemented('a(): void; «→b(): void»'),
    /^Port\.b: it is new, and the app's implementation lacks it/,
  ],
  ['an optional method that became required', implemented('a«?→»(): void'), /^Port\.a: it is now required/],
  [
    'an argument that an implementation no longer gets',
    implemented('a(«it: string→»): void'),
    /^Port\.a\(it\): it is gone/,
  ],
  [
    'a class that no longer is what a parameter takes',
    'native class A { a(): void {} } native class B «extends A→» { «→a(): void {}» b(): void {} } fn f(a: A): void {}',
    /^B: the app may pass on/,
  ],
  ['a removed action', store('count: Int; «add(by: Int): void;→» reset(): void'), /\.add: it is gone/],
  [
    'a store that may now be replaced',
    `${store('count: Int')} native class Shop { «readonly→» cart = f() }`,
    /^Shop\.cart: it may now come to hold another store/,
  ],
  [
    'a new case that differs by a field without a native form',
    gives('{ a: string } | { b: Int } «→| { a: string; key: symbol }»'),
    /is new, and would pass for/,
  ],
  [
    'an argument that would join a rest parameter',
    'fn f(«a: string, b: Int→...a: string[]»): void {}',
    /^f\(b\): it would now be part/,
  ],
  ['a wider state', store('count: «Int→number»; reset(): void'), /\.count: the code may now send number/],
  ['a removed event', emitter('«a: Date;→» b: string; c: Int'), /^Bus\.a: it is gone/],
  ['a key of another type', keyed('b: «string→Date»; c: Int'), /^Shop\.getB's result: the code may now send Date/],
  ['a removed field of an error', error('«a = 1;→» b = true'), /^Failed\.a: it is gone/],
])('refuses %s', (...[, source, refusal, options]) => {
  const findings = findingsOf(source, options);
  expect(findings).toContainEqual(expect.stringMatching(refusal));
  expect(findings.find((it) => refusal.test(it))).not.toMatch(/^~/);
});

it('refuses another protocol and another edition', () => {
  const wire = wireOfSource(shop(''));
  const { refusals } = checkWire({ ...wire, protocolVersion: 1, edition: 1 }, wire);
  expect(refusals.map(({ subject }) => subject)).toEqual(['The protocol', 'The edition']);
});

it('follows a chain of 5,000 connected types to the one field that does not fit', () => {
  const COUNT = 5000;
  const small = wireOfSource('interface A { a: string } fn f(a: A): A { throw 1 }');
  const to = (index) => ({ kind: 'data', index: index % COUNT, typeArguments: [] });
  const large = (last) => {
    const types = Array.from({ length: COUNT }, (_, index) => ({
      name: `Node${index}`,
      kind: 'shape',
      constants: [],
      fields: [
        ['next', to(index + 1)],
        ['far', { kind: 'array', of: to(index * 7) }],
        ['own', index === COUNT - 1 ? last : 'int'],
      ],
    }));
    return { ...small, schema: { ...small.schema, types } };
  };
  expect(checkWire(large('int'), large('int')).schema.types).toHaveLength(COUNT);
  expect(checkWire(large('int'), large('number')).refusals.map(({ subject }) => subject)).toEqual(['Node4999.own']);
});
