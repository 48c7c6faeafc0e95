import { bind } from '../../src/lower/bind.js';
import { commonFields } from '../../src/lower/common-fields.js';
import { Workspace } from '../support/workspace.js';

const HEADING = `
  export interface A { type: 'a'; id: string }
  export interface B { type: 'b' | 'c'; id: string }
  export interface D { type: 'delta'; id: string }
  export type Level = 'low' | 'mid' | 'high';`;

/** Reads a module in which each of these types has its key as its name. */
async function read(types, options) {
  const aliases = Object.entries(types).map(([name, type]) => `export type ${name} = ${type};`);
  const members = Object.keys(types).map((name) => `get${name}(): ${name};`);
  const source = `${HEADING} ${aliases.join('\n')}
    /** @ToNativeClass */ export interface Shop { ${members.join(' ')} }`;
  const workspace = new Workspace({ 'lib/index.ts': source });
  const { ok, text, api } = await workspace.generate(options);
  if (!ok) throw new Error(text);
  return { api, typeOf: (name) => api.types.find((it) => it.name === name) };
}

describe('openEnums', () => {
  const TAGS = {
    Named: ['A | B', 'type'],
    SharedTag: ["{ kind: 'x'; n: 1 } | { kind: 'x'; n: 1; more: string } | { kind: 'y'; n: 1 }", 'kind'],
    BesideFlag: ["{ ok: true; state: 'up' } | { ok: false; state: 'down' }", 'state'],
    OneObject: ["{ object: 'payment'; type: 'card' } | 'none'", 'type'],
    SomeMethods: ["{ type: 'link' } | { type: 'action'; run(): void }", 'type'],
    Flag: ['{ ok: true } | { ok: false }', undefined],
    Untagged: ['{ a: string } | { b: string }', undefined],
    SameEnum: ['{ level: Level; a: string } | { level: Level; b: string }', undefined],
    WithRecord: ['A | Record<string, number>', undefined],
    AllMethods: ["{ status: 'idle'; reset: () => void } | { status: 'done'; reset: () => void }", undefined],
  };
  const TYPES = Object.fromEntries(Object.entries(TAGS).map(([name, [type]]) => [name, type]));

  it('opens the unions whose tag could grow', async () => {
    const { typeOf } = await read(TYPES, { edition: 2, openEnums: true });
    expect(Object.keys(TAGS).map((name) => [name, typeOf(name).open?.tag])).toEqual(
      Object.entries(TAGS).map(([name, [, tag]]) => [name, tag]),
    );
  });

  it('keeps the names of the cases when one with several tags is added', async () => {
    const { typeOf } = await read({ Before: 'A | D', After: 'A | D | B' }, { edition: 2, openEnums: true });
    const namesIn = (union) => typeOf(union).cases.map(({ name }) => name);
    expect(namesIn('Before')).toEqual(['a', 'delta', 'unknown']);
    expect(namesIn('After')).toEqual(['a', 'delta', 'b', 'unknown']);
  });

  it('opens no union in edition 1', async () => {
    const { api } = await read(TYPES, { openEnums: true });
    expect(api.types.filter((it) => it.open).map(({ kind }) => kind)).toEqual(['enum', 'enum']);
  });
});

describe('the fields of a union', () => {
  const TYPES = {
    Fetched: '{ data: string; error?: never } | { data: undefined; error: boolean }',
    Lacking: '{ a: string; b: string } | { a: string; c: string }',
    Different: '{ id: 1; value: string } | { id: 2; value: number }',
    Lost: '{ id: 1; key: string } | { id: 2; n: number; key?: symbol } | { id: 3; key: undefined }',
    Levels: "{ level: 'low'; n: 1 } | { level: Level; n: 2 }",
    Stages: "{ stage: 'on'; n: 1 } | { stage: 'on'; n: 2 } | { stage: 'off'; n: 3 }",
    Named: 'A | B',
    Grown: "A | B | { type: 'e'; own: string }",
  };
  const textOf = (type) => (type.kind === 'optional' ? `${textOf(type.of)}?` : (type.name ?? type.kind));
  const fieldsIn = async (options) => {
    const { api, typeOf } = await read(TYPES, options);
    const fieldsOf = (name) => commonFields(bind(api), typeOf(name)).map((it) => `${it.name}: ${textOf(it.type)}`);
    return Object.fromEntries(Object.keys(TYPES).map((name) => [name, fieldsOf(name).sort().join(', ')]));
  };

  it('have the narrowest type that holds the values of every case', async () => {
    expect(await fieldsIn({ edition: 2 })).toEqual({
      Fetched: 'data: string?, error: boolean?',
      Lacking: 'a: string',
      Different: 'id: number',
      Lost: 'id: number',
      Levels: 'level: Level, n: number',
      Stages: 'n: number, stage: StagesStage',
      Named: 'id: string, type: string',
      Grown: 'type: string',
    });
  });

  it('are optional in an open union, but for its tag, and stay when a new case lacks them', async () => {
    expect(await fieldsIn({ edition: 2, openEnums: true })).toMatchObject({
      Different: 'id: int',
      Named: 'id: string?, type: string',
      Grown: 'id: string?, type: string',
      Lost: 'id: int',
    });
  });

  it('need one type in every case in edition 1', async () => {
    expect(await fieldsIn({})).toMatchObject({ Fetched: '', Levels: 'n: number', Named: 'id: string' });
  });
});
