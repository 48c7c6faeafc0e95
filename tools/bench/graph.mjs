// Times Nx's project graph in a workspace of 200 projects, with the plugin and without. Prints one line of JSON.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root, run } from '../checkout.mjs';
import { compare, report } from './measure.mjs';

const PROJECTS = 200;
const ROUNDS = 11;

const folder = mkdtempSync(join(tmpdir(), 'koru-bench-graph-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Half of the projects are sources, each importing the one before it; the others are their wrapper libraries. */
function makeWorkspace(name, plugins) {
  const paths = {};
  const files = {
    '.gitignore': 'node_modules\n.nx\n',
    'package.json': { name, private: true, devDependencies: { nx: '*', '@nx/js': '*', koru: '*' } },
    'nx.json': { plugins, analytics: false, neverConnectToCloud: true },
    'tsconfig.base.json': { compilerOptions: { paths } },
  };
  for (let index = 0; index < PROJECTS / 2; index++) {
    const source = `lib${index}`;
    const generate = {
      executor: 'koru:generate',
      options: { sourceProject: source, outputPath: '{projectRoot}/generated' },
    };
    paths[source] = [`./libs/${source}/src/index.ts`];
    files[`libs/${source}/project.json`] = { name: source };
    files[`libs/${source}/src/index.ts`] =
      `${index ? `import 'lib${index - 1}';\n` : ''}/** @ToNativeClass */\nexport class Thing {}\n`;
    files[`libs/${source}-native/project.json`] = { name: `${source}-native`, targets: { generate } };
    files[`libs/${source}-native/src/index.ts`] = "export * from '../generated/ts/index.js';\n";
  }

  const workspace = join(folder, name);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    writeFileSync(join(workspace, path), typeof content === 'string' ? content : JSON.stringify(content));
  }
  symlinkSync(join(root, 'node_modules'), join(workspace, 'node_modules'), 'junction');
  return workspace;
}

/** Without the daemon, Nx loads its plugins and builds the graph for each command. */
function time(cwd) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('NX_'));
  const env = { ...Object.fromEntries(inherited), NX_DAEMON: 'false' };
  const start = performance.now();
  const output = run(join(cwd, 'node_modules/.bin/nx'), ['show', 'projects', '--json'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const elapsed = performance.now() - start;
  if (JSON.parse(output).length !== PROJECTS) throw new Error(`Nx did not find ${PROJECTS} projects: ${output}`);
  return elapsed;
}

const [ours, baseline] = [makeWorkspace('with', ['koru']), makeWorkspace('without', [])];
report(
  `The graph plugin, ${PROJECTS} projects`,
  await compare(
    ROUNDS,
    () => time(ours),
    () => time(baseline),
  ),
  'ms',
  1.1,
);
