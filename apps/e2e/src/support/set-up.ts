import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout, cleanEnvironment } from './environment';

/** Starts one registry for the whole run, and publishes and packs the product as a developer would. */
export default async function setUp(): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'koru-e2e-')));
  const serve = ['tools/registry/serve.mjs', '--port=0', `--storage=${join(folder, 'registry')}`];
  const server = spawn(process.execPath, serve, { cwd: checkout, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => {
    server.kill();
    if (process.env.KORU_E2E_KEEP) console.log(`The workspaces are in ${folder}`);
    else rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });

  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: checkout, env: cleanEnvironment(), encoding: 'utf-8' });
  if (!existsSync(join(checkout, 'apps/e2e/tools/node_modules/.package-lock.json'))) {
    run('npm', 'ci', '--prefix=apps/e2e/tools', '--ignore-scripts', '--loglevel=error');
  }

  const registry = await new Promise<URL>((resolve, reject) => {
    server.on('exit', () => reject(new Error('The registry did not start.')));
    server.stdout.on('data', (text) => {
      const address = /http:\/\/localhost:\d+/.exec(String(text));
      if (address) resolve(new URL(address[0]));
    });
  });
  server.unref();
  server.stdout.unref();
  process.env.KORU_E2E_FOLDER = folder;
  process.env.KORU_E2E_REGISTRY = registry.href;
  run(process.execPath, 'tools/registry/publish.mjs', `--port=${registry.port}`);
  run(process.execPath, 'tools/build/pack.mjs');
}
