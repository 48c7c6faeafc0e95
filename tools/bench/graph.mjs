// Times Nx's project graph in a workspace of 200 projects, of which half are wrapper libraries, or else plain ones.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from '../checkout.mjs';
import { compare, report } from './measure.mjs';
import { scratchFolder, writeFiles } from './sample-api.mjs';

const PROJECTS = 200;
const ROUNDS = 9;

const folder = scratchFolder();

/** Half of the projects are sources, each importing the one before it; the others are their wrapper libraries. */
function makeWorkspace(name, plugins, hasKoru = true) {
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
    const [trace, build, typecheck] = ['koru:trace', 'koru:build', 'nx:noop'].map((executor) => ({ executor }));
    paths[source] = [`./libs/${source}/src/index.ts`];
    files[`libs/${source}/project.json`] = { name: source };
    files[`libs/${source}/src/index.ts`] =
      `${index ? `import 'lib${index - 1}';\n` : ''}/** @ToNativeClass */\nexport class Thing {}\n`;
    files[`libs/${source}-native/project.json`] = {
      name: `${source}-native`,
      ...(hasKoru && { implicitDependencies: [source], targets: { trace, generate, build, typecheck } }),
    };
    files[`libs/${source}-native/src/index.ts`] = "export * from '../generated/ts/index.js';\n";
  }

  const workspace = join(folder, name);
  writeFiles(workspace, files);
  symlinkSync(join(root, 'node_modules'), join(workspace, 'node_modules'), 'junction');
  return workspace;
}

function nx(cwd, args, variables) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('NX_'));
  const env = { ...Object.fromEntries(inherited), ...variables };
  return run(join(cwd, 'node_modules/.bin/nx'), args, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
}

let edits = 0;
/** A project is edited first, so that even a daemon has to build the graph. */
const timed = (cwd, variables) => () => {
  const start = performance.now();
  writeFiles(cwd, { 'libs/lib0/project.json': { name: 'lib0', tags: [`edit${++edits}`] } });
  const output = nx(cwd, ['show', 'projects', '--json'], variables);
  const elapsed = performance.now() - start;
  if (JSON.parse(output).length !== PROJECTS) throw new Error(`Nx did not find ${PROJECTS} projects: ${output}`);
  return elapsed;
};

const MODES = { 'with the daemon': { NX_DAEMON: 'true' }, 'without the daemon': { NX_DAEMON: 'false' } };

const without = makeWorkspace('without', [], false);
const KINDS = [
  ['The project graph', makeWorkspace('scaffolded', []), 1.1],
  ['The same with the plugin', makeWorkspace('plugin', ['koru'])],
];
for (const [mode, variables] of Object.entries(MODES)) {
  for (const [title, workspace, target] of KINDS) {
    try {
      const figures = await compare(ROUNDS, timed(workspace, variables), timed(without, variables));
      report(target ? `${title}, ${PROJECTS} projects, ${mode}` : title, figures, 'ms', target);
    } finally {
      if (variables.NX_DAEMON === 'true')
        for (const cwd of [workspace, without]) nx(cwd, ['daemon', '--stop'], variables);
    }
  }
}
