import { join } from 'node:path';
import { formatDiagnostics, generate, type GenerateOptions } from '../../../../packages/compiler/src/index.js';
import { CASES } from '../cases.js';
import { writeRandomModule } from '../random/module.js';
import { node22Toolchain } from './node22.js';
import { PROBES, type withProbes } from './probes.js';
import { checkout } from './run.js';
import { withZones } from './zones.js';

/** The modules that each host builds into one program, by the name of their packages. */
export const MODULES = {
  Conformance: join(__dirname, '../fixtures'),
  Probes: writeRandomModule(join(__dirname, '../random/generated'), PROBES),
  Styles: withZones(join(__dirname, '../styles')),
  Corpus: join(__dirname, '../../corpus'),
  Second: join(__dirname, '../editions'),
};

/** `Second` is in edition 2. The others stay in the default edition, and so show that its calls go on working. */
export function editionFor(name: string): Pick<GenerateOptions, 'edition'> {
  return name === 'Second' ? { edition: 2 } : {};
}

/** One run of a host's tests. */
export interface Suite {
  /** The tests' project. Each module is generated into `generated/<name>` within it. */
  readonly folder: string;
  readonly modules: Record<string, string>;
  editionFor(name: string): Pick<GenerateOptions, 'edition'>;
  readonly withServers: typeof withProbes;
}

/** `describe` if the toolchain is there. If not, it skips and says so, unless KORU_REQUIRE_NATIVE makes that a failure. */
export function describeWith(toolchain: { isPresent: boolean; advice: string }, title: string, body: () => void): void {
  if (toolchain.isPresent) return describe(title, body);
  const notice = `Skipped "${title}": ${toolchain.advice}`;
  if (process.env.KORU_REQUIRE_NATIVE) return it(title, () => Promise.reject(new Error(notice)));
  process.stderr.write(`${notice}\n`);
  describe.skip(title, body);
}

export async function generateOrFail(options: GenerateOptions): Promise<void> {
  const { ok, diagnostics } = await generate(options);
  if (!ok) throw new Error(formatDiagnostics(diagnostics, { cwd: checkout, colour: false }));
}

/** What became of a host's tests, by name: nothing for a pass, else why not. */
export type Outcomes = ReadonlyMap<string, string | undefined>;

/** Declares a test for each case, which fails if the host lacks it, and one for the host's own tests. */
export function itPassesEveryCase(outcomes: () => Outcomes, names = Object.keys(CASES)): void {
  // Without Node 22 a host skips this one, and `withProbes` has said so.
  const isDue = (name: string) => names.includes(name) && (name !== 'nodeSqlite' || node22Toolchain.isPresent);
  it.each(Object.entries(CASES).filter(([name]) => isDue(name)))('%s: %s', (name) => {
    expect(outcomes().has(name) ? outcomes().get(name) : 'The host did not run a test of this name.').toBeUndefined();
  });

  it('passes the tests that only this host has', () => {
    expect([...outcomes()].filter(([name, failure]) => !(name in CASES) && failure !== undefined)).toEqual([]);
  });
}
