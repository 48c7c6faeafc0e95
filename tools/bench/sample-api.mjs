import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A folder that is removed when this process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'koru-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** The types of one service, and its ten members with their bodies. Each generator can express all of it. */
function service(n) {
  const types = `export type Status${n} = 'open' | 'paid' | 'void';
export interface Item${n} { id: string; price: number; tags: string[]; note?: string; status: Status${n} }`;
  const members = [
    ['readonly title: string', "= 'title';"],
    ['readonly size: number', '= 0;'],
    ['has(id: string): boolean', '{ return id.length > 0; }'],
    ['total(prices: number[], rate: number): number', '{ return prices.length * rate; }'],
    [`statusOf(item: Item${n}): Status${n}`, '{ return item.status; }'],
    [`find(id: string): Promise<Item${n} | undefined>`, '{ return Promise.reject(new Error(id)); }'],
    [
      `list(status: Status${n}, limit?: number): Promise<Item${n}[]>`,
      '{ return Promise.reject(new Error(status + limit)); }',
    ],
    [`save(item: Item${n}): Promise<Item${n}>`, '{ return Promise.resolve(item); }'],
    ['remove(id: string): Promise<void>', '{ return Promise.reject(new Error(id)); }'],
    ['counts(): Promise<Record<string, number>>', '{ return Promise.resolve({}); }'],
  ];
  return { types, members };
}

/** The same with only plain records and promises, which is the least work for nitrogen. */
export function plainService(n) {
  const types = `export interface Item${n} { id: string; title: string; price: number; paid: boolean }`;
  const members = numbers(10).map((m) => [
    `load${m}(id: string, item: Item${n}): Promise<Item${n}>`,
    '{ return Promise.resolve({ ...item, id }); }',
  ]);
  return { types, members };
}

export function koruService(n, extraMember = '', describe = service) {
  const { types, members } = describe(n);
  return `import { ToNativeClass } from '@koru/runtime';
${types}
@ToNativeClass()
export class Service${n} {
${members.map(([heading, body]) => `  ${heading} ${body}`).join('\n')}
  ${extraMember}
}
`;
}

const numbers = (count) => Array.from({ length: count }, (_, n) => n);

/** A module of `count` annotated classes, each in a file. */
export function koruModule(count, describe = service) {
  return {
    'index.ts': numbers(count)
      .map((n) => `export * from './service${n}.js';\n`)
      .join(''),
    ...Object.fromEntries(numbers(count).map((n) => [`service${n}.ts`, koruService(n, '', describe)])),
  };
}

/** The same API as nitrogen's specs. */
export function nitrogenModule(count, describe = service) {
  const spec = (n) => `import type { HybridObject } from 'nitro-core';
${describe(n).types}
export interface Service${n} extends HybridObject<{ ios: 'swift'; android: 'kotlin' }> {
${describe(n)
  .members.map(([heading]) => `  ${heading};`)
  .join('\n')}
}
`;
  return {
    'nitro.json': {
      cxxNamespace: ['bench'],
      ios: { iosModuleName: 'Bench' },
      android: { androidNamespace: ['bench'], androidCxxLibName: 'Bench' },
      autolinking: {},
    },
    ...Object.fromEntries(numbers(count).map((n) => [`src/service${n}.nitro.ts`, spec(n)])),
  };
}
