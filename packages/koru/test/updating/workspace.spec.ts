import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import updateExecutor from '../../src/executors/update/executor.js';
import { ShopTeam } from '../support/shop-team.js';

jest.setTimeout(120_000);
const team = new ShopTeam();
const GENERATED = 'libs/mobile-native/generated';

// Only the path alias says that api.ts is the entry of libs/mobile, whose one class is another project's.
beforeAll(async () => {
  const paths = { '@acme/mobile': ['./libs/mobile/api.ts'], '@acme/shop': ['./shop/index.ts'] };
  team.write('tsconfig.base.json', JSON.stringify({ compilerOptions: { paths } }));
  team.write('libs/mobile/api.ts', "export * from '@acme/shop';");
  team.edit("'built in'");
  await team.release(GENERATED, { sourceDir: team.path('libs/mobile') });
  team.edit("'one'");
});

async function execute(options, { generation = {}, target = {} } = {}): Promise<string> {
  const generate = {
    executor: 'koru:generate',
    options: { sourceProject: 'mobile', outputPath: GENERATED, ...generation },
  };
  const projects = { mobile: { root: 'libs/mobile' }, native: { root: 'libs/mobile-native', targets: { generate } } };
  const context = { root: team.root, projectName: 'native', target, projectsConfigurations: { projects } };
  const all = { command: 'publish', for: [GENERATED], key: ['keys/private.pem'], to: 'cdn', ...options };
  return team.outcomeOf(async () => (await updateExecutor(all, context)).success);
}

it("reads the source through the workspace's aliases, wherever the release is kept", async () => {
  const archive = mkdtempSync(join(tmpdir(), 'koru-'));
  cpSync(team.path(GENERATED, '.koru-wire.json'), join(archive, '.koru-wire.json'));
  const printed = await team.update('publish libs/mobile --key keys/private.pem --to cdn --for', archive);
  rmSync(archive, { recursive: true });
  expect(printed).toMatch(/^ok/);
  expect(team.live(GENERATED)).toEqual(['one']);
});

it('has the executor ask for a value of each name that the library has defined since', async () => {
  const generation = { define: { process: { env: { REGION: '"test"' } } } };
  expect(await execute({}, { generation })).toMatch(/^failed.*now defines process\.env\.REGION/);
  expect(await execute({ define: { 'process.env.REGION': '"north"' } }, { generation })).toMatch(/^ok/);
  expect(team.live(GENERATED)).toEqual(['one']);
});

it('has the executor refuse a cache, a source that is gone, and a missing option', async () => {
  expect(await execute({}, { target: { cache: true } })).toMatch(/^failed.*"cache" to false/);
  expect(await execute({}, { generation: { sourceProject: 'moved' } })).toMatch(/^failed.*KORU1008/);
  expect(await execute({ for: [] })).toMatch(/^failed.*which release/);
  expect(team.has('cdn')).toBe(false);
});
