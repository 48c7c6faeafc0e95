import { mkdirSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { watch } from '../src/index.js';
import { Workspace } from './support/workspace.js';

const shop = (members) =>
  `import type { Item } from '../base/item.js';\n/** @ToNativeClass */ export class Shop { item?: Item; ${members} }`;

it('follows edits, new folders and imported projects, survives errors, and rewrites only what changed', async () => {
  const workspace = new Workspace({ 'lib/index.ts': shop(''), 'base/item.ts': 'export interface Item { a: string }' });
  const results = [];
  const watcher = watch({ sourceDir: workspace.path('lib'), outDir: workspace.path('out') }, (result) =>
    results.push(result),
  );
  const after = async (files, isAwaited = (result) => result.written.length > 0) => {
    results.length = 0;
    workspace.write(files);
    while (!results.some(isAwaited)) await setTimeout(10);
    return results.find(isAwaited);
  };

  try {
    expect((await after({})).written).toEqual(['api.json', 'ts/index.ts']);
    expect((await after({ 'lib/index.ts': shop('open( }') }, ({ ok }) => !ok)).diagnostics[0].code).toBe(1005);
    await after({ 'lib/index.ts': shop('open() {}') });
    expect(workspace.read('out/ts/index.ts')).toContain('open(): void');

    expect((await after({ 'base/item.ts': 'export interface Item { b: string }' })).written).toEqual(['api.json']);

    mkdirSync(workspace.path('lib/more'));
    await after({}, ({ ok }) => ok);
    await after({ 'lib/more/till.ts': '/** @ToNativeClass */ export class Till {}' });
    expect(workspace.read('out/ts/index.ts')).toContain('TillNative');

    rmSync(workspace.path('lib/more'), { recursive: true });
    await after({});
    expect(workspace.read('out/ts/index.ts')).not.toContain('TillNative');
  } finally {
    await watcher.close();
  }
}, 60_000);
