import { transformSync } from 'esbuild';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  buildFor,
  formatDiagnostics,
  generate,
  hasLost,
  readWireFile,
  WIRE_FILE,
} from '../../../packages/compiler/src/index.js';
import { Cache } from '../../../packages/compiler/src/pipeline/cache.js';
import { changedModule } from './differential/changes.js';
import { kotlinDriver, nodeDriver, swiftDriver } from './differential/drivers.js';
import { moduleText } from './differential/module.js';
import { randomPlan } from './differential/plan.js';
import { Dice } from './random/dice.js';
import { describeWith } from './support/host.js';
import * as kotlin from './support/kotlin.js';
import { checkout, succeed } from './support/run.js';
import * as swift from './support/swift.js';

const folder = join(__dirname, 'differential');

/** KORU_SEEDS is one seed, or a range such as `2-21`. An even seed is generated in edition 2. */
const [first = 1, last = first] = (process.env.KORU_SEEDS ?? '1').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
/** So many later versions of each module are offered to its compiled bindings. */
const VERSIONS = Number(process.env.KORU_VERSIONS ?? 6);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function fileUnder(root: string, isWanted: (path: string) => boolean): string {
  const paths = readdirSync(root, { recursive: true, encoding: 'utf-8' }).map((it) => join(root, it));
  const found = paths.find(isWanted);
  if (!found) throw new Error(`${root} has no file with the bundle.`);
  return found;
}

/** Has a Swift package take its bundle from the file that LATER_BUNDLE names, if that is set. */
function letVariableChooseBundle(sources: string): void {
  const declaration = /^let koruBundle = /m;
  const file = fileUnder(sources, (path) => path.endsWith('.swift') && declaration.test(readFileSync(path, 'utf-8')));
  const chosen = `import Foundation
let koruBundle = ProcessInfo.processInfo.environment["LATER_BUNDLE"]
  .map { try! String(contentsOfFile: $0, encoding: .utf8) } ?? builtInBundle
let builtInBundle = `;
  write(
    file,
    readFileSync(file, 'utf-8').replace(declaration, () => chosen),
  );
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
    edition: seed % 2 ? (1 as const) : (2 as const),
  };
  const { api, diagnostics, coverage } = await generate(options);
  if (!api || coverage?.some(hasLost))
    throw new Error(formatDiagnostics(diagnostics, { cwd: checkout, colour: false }));

  const inNodeFor = async (source: string) => {
    const program = `${source.replace(/^import \{ show.*/m, `${show}\nconst $$$$show = show;`)}\n${nodeDriver(plan)}`;
    write(join(generated, 'oracle.mjs'), transformSync(program, { loader: 'ts', target: 'node20' }).code);
    return JSON.parse((await succeed(process.execPath, ['oracle.mjs'], generated)).stdout) as string[];
  };
  const inNode = await inNodeFor(text);
  expect(inNode.length).toBeGreaterThan(400);
  const inHost = () => JSON.parse(readFileSync(join(generated, 'transcript.json'), 'utf-8')) as string[];

  /** Whenever the check of the wire accepts a changed module, the compiled program must give Node's results on it. */
  const compareLaterVersions = async (runOn: (bundle: string) => Promise<unknown>) => {
    const wire = readWireFile(join(options.outDir, WIRE_FILE));
    const [dice, cache, sourceDir] = [
      new Dice(2 * seed + +(target === 'swift')),
      new Cache(),
      join(generated, 'later'),
    ];
    write(join(sourceDir, 'show.ts'), show);
    let accepted = 0;
    for (let version = 0; version < VERSIONS; version++) {
      const { source, changes, mustFit } = changedModule(text, dice, version);
      write(join(sourceDir, 'index.ts'), source);
      const { bundles, refusals, diagnostics } = await buildFor({ sourceDir, outDir: options.outDir, wire }, cache);
      const unexpected = [...diagnostics.filter(({ severity }) => severity === 'error'), ...(mustFit ? refusals : [])];
      expect({ changes, unexpected }).toEqual({ changes, unexpected: [] });
      if (!bundles[0]) continue;
      accepted++;
      rmSync(join(generated, 'transcript.json'));
      await runOn(bundles[0].script);
      expect({ changes, notes: inHost() }).toEqual({ changes, notes: await inNodeFor(source) });
    }
    process.stdout.write(
      `Seed ${seed}, ${target}: ${accepted} later versions accepted, ${VERSIONS - accepted} refused.\n`,
    );
  };
  return { plan, api, generated, inNode, inHost, compareLaterVersions };
}

describeWith(swift.swiftToolchain, 'Random calls from and to Swift', () => {
  it.each(seeds)('mean what they do in Node, for the seed %d', async (seed) => {
    const { plan, api, generated, inNode, inHost, compareLaterVersions } = await prepare(seed, 'swift');
    write(join(generated, 'Driver/main.swift'), swiftDriver(plan, api));
    letVariableChooseBundle(join(generated, 'out/swift/Random/Sources/Random'));
    const { output } = await succeed(swift.swift, ['run', ...swift.QUICK_BUILD, '--package-path', '..'], generated, {
      JSC_useJIT: '0',
    });
    expect(swift.warningsIn(output).filter((it) => !it.includes('/Driver/'))).toEqual([]);
    expect(inHost()).toEqual(inNode);
    await compareLaterVersions((bundle) => {
      write(join(generated, 'later.js'), bundle);
      const variables = { JSC_useJIT: '0', LATER_BUNDLE: 'later.js' };
      return succeed(swift.swift, ['run', '--skip-build', '--package-path', '..'], generated, variables);
    });
  });
});

describeWith(kotlin.kotlinToolchain, 'Random calls from and to Kotlin', () => {
  it.each(seeds)('mean what they do in Node, for the seed %d', async (seed) => {
    const { plan, api, generated, inNode, inHost, compareLaterVersions } = await prepare(seed, 'kotlin');
    for (const project of ['out/kotlin', 'out/kotlin/testing'])
      rmSync(join(generated, project, 'target'), { recursive: true, force: true });
    write(join(generated, 'out/kotlin/testing/src/main/kotlin/Driver.kt'), kotlinDriver(plan, api));
    const { output } = await succeed('mvn', [...kotlin.MAVEN_OPTIONS, 'compile'], join(folder, 'kotlin'));
    expect(kotlin.warningsIn(output).filter((it) => !it.includes('/Driver.kt'))).toEqual([]);
    expect(inHost()).toEqual(inNode);
    const [java = '', classPath = ''] = readFileSync(join(generated, 'jvm.txt'), 'utf-8').split('\n');
    const classes = join(generated, 'out/kotlin/target/classes');
    await compareLaterVersions((bundle) => {
      write(
        fileUnder(classes, (path) => path.endsWith('koru-bundle.js')),
        bundle,
      );
      return succeed(java, ['-Xmx256m', '-XX:TieredStopAtLevel=1', '-classpath', classPath, 'DriverKt'], generated);
    });
  });
});
