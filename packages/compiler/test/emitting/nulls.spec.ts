import { diffApis, formatDiff } from '../../src/index.js';
import { Workspace } from '../support/workspace.js';

const generate = (source, options) =>
  new Workspace({ 'lib/index.ts': source }).generate({ targets: ['swift', 'kotlin'], ...options });
const wrapped = (members) => `\n/** @ToNativeClass */ export class A { ${members} }`;
const port = (parameters) => `\n/** @ToNativeInterface */ export interface Port { send(${parameters}): void }`;

const CASE = `export type Edit = { kind: 'rename'; title?: string | null } | { kind: 'drop' };${wrapped('f(it: Edit) {}')}`;
const CLOSURE = wrapped('f(it: (title?: string | null) => void) {}');
const IMPLEMENTED = port('title?: string | null') + wrapped('f(it: Port) {}');

// prettier-ignore
it.each([
  ['a case', CASE, /index.ts:1:\d+ - warning KORU4007: In Swift, the cases of Edit .* title/],
  ['a closure', CLOSURE, /index.ts:2:\d+ - warning KORU4007: .*title/],
  ['a native implementation', IMPLEMENTED, /index.ts:2:\d+ - warning KORU4007: .*PortNativeProtocol.send .* title/],
  ['a case of a union without a name', wrapped(`f(it: { a: 1; title?: string | null } | { a: 2 }) {}`), /index.ts:2:\d+ - warning KORU4007/],
  ['an interface without an annotation', `interface Port { send(title?: string | null): void }${wrapped('f(it: Port) {}')}`, /index.ts:\d:\d+ - warning KORU4007/],
])('warns of the null that %s loses, in edition 1 alone', async (_, source, expected) => {
  const [first, second] = [await generate(source), await generate(source, { edition: 2 })];
  expect([first.diagnostics.length, first.text, second.text]).toEqual([1, expect.stringMatching(expected), '']);
});

it.each([
  ['a case in Kotlin', CASE, { targets: ['kotlin'] }],
  [
    'an interface that native code never hands over',
    port('a?: string | null') + wrapped('declare readonly port: Port'),
    {},
  ],
])('has no warning for %s', async (_, source, options) => {
  expect((await generate(source, options)).text).toBe('');
});

it('warns where a native implementation would need too many overloads', async () => {
  const source = port(['a', 'b', 'c', 'd'].map((it) => `${it}?: string | null`).join()) + wrapped('f(it: Port) {}');
  expect((await generate(source, { edition: 2 })).text).toMatch(/KORU4008: .* in a, b, c, d, if another is null too/);
});

it.each([
  ['a case', CASE, /Edit.rename.*the last value nulls/],
  ['a closure', CLOSURE, /KoruOrNull<string>\?/],
])('lists the new form of %s among what edition 2 changes', async (_, source, expected) => {
  const [first, second] = [await generate(source), await generate(source, { edition: 2 })];
  expect(formatDiff(diffApis(first.api, second.api))).toMatch(expected);
});
