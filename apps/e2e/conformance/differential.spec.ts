import { transformSync } from 'esbuild';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { formatDiagnostics, generate, hasLost } from '../../../packages/compiler/src/index.js';
import { kotlinDriver, nodeDriver, swiftDriver } from './differential/drivers.js';
import { moduleText } from './differential/module.js';
import { randomPlan } from './differential/plan.js';
import { Dice } from './random/dice.js';
import { describeWith } from './support/host.js';
import * as kotlin from './support/kotlin.js';
import { checkout, succeed } from './support/run.js';
import * as swift from './support/swift.js';

const folder = join(__dirname, 'differential');

/** KORU_SEEDS is one seed, or a range such as `2-21`. */
const [first = 1, last = first] = (process.env.KORU_SEEDS ?? '1').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Generates a random module for a host, and gives what TypeScript notes when Node makes the calls. */
async function prepare(seed: number, target: 'swift' | 'kotlin') {
  const generated = join(folder, target, 'generated');
  const plan = randomPlan(new Dice(seed));
  const text = moduleText(plan, './show.js');
  const show = readFileSync(join(__dirname, 'fixtures/show.ts'), 'utf-8');
  write(join(generated, 'source/index.ts'), text);
  write(join(generated, 'source/show.ts'), show);
  rmSync(join(generated, 'transcript.json'), { force: true });
  const options = {
    sourceDir: join(generated, 'source'),
    outDir: join(generated, 'out'),
    name: 'Random',
    targets: [target],
    namedSwiftFolder: true,
  };
  const { api, diagnostics, coverage } = await generate(options);
  if (!api || coverage?.some(hasLost))
    throw new Error(formatDiagnostics(diagnostics, { cwd: checkout, colour: false }));

  const program = `${text.replace(/^import \{ show.*/m, `${show}\nconst $$$$show = show;`)}\n${nodeDriver(plan)}`;
  write(join(generated, 'oracle.mjs'), transformSync(program, { loader: 'ts', target: 'node20' }).code);
  const inNode = JSON.parse((await succeed(process.execPath, ['oracle.mjs'], generated)).stdout) as string[];
  expect(inNode.length).toBeGreaterThan(400);
  const inHost = () => JSON.parse(readFileSync(join(generated, 'transcript.json'), 'utf-8')) as string[];
  return { plan, api, generated, inNode, inHost };
}

describeWith(swift.swiftToolchain, 'Random calls from and to Swift', () => {
  it.each(seeds)('mean what they do in Node, for the seed %d', async (seed) => {
    const { plan, api, generated, inNode, inHost } = await prepare(seed, 'swift');
    write(join(generated, 'Driver/main.swift'), swiftDriver(plan, api));
    const { output } = await succeed(swift.swift, ['run', ...swift.QUICK_BUILD, '--package-path', '..'], generated, {
      JSC_useJIT: '0',
    });
    expect(swift.warningsIn(output).filter((it) => !it.includes('/Driver/'))).toEqual([]);
    expect(inHost()).toEqual(inNode);
  });
});

describeWith(kotlin.kotlinToolchain, 'Random calls from and to Kotlin', () => {
  it.each(seeds)('mean what they do in Node, for the seed %d', async (seed) => {
    const { plan, api, generated, inNode, inHost } = await prepare(seed, 'kotlin');
    for (const project of ['out/kotlin', 'out/kotlin/testing'])
      rmSync(join(generated, project, 'target'), { recursive: true, force: true });
    write(join(generated, 'out/kotlin/testing/src/main/kotlin/Driver.kt'), kotlinDriver(plan, api));
    const { output } = await succeed('mvn', [...kotlin.MAVEN_OPTIONS, 'compile'], join(folder, 'kotlin'));
    expect(kotlin.warningsIn(output).filter((it) => !it.includes('/Driver.kt'))).toEqual([]);
    expect(inHost()).toEqual(inNode);
  });
});
