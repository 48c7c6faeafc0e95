import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout, cleanEnvironment } from './folder';
import stopRegistry from './stop-registry';

/** Starts one registry for the whole run, and publishes the product to it as a developer would. */
export default async function startRegistry(): Promise<void> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'koru-e2e-')));
  const serve = ['tools/registry/serve.mjs', '--port=0', `--storage=${join(folder, 'registry')}`];
  const server = spawn(process.execPath, serve, { cwd: checkout, stdio: ['ignore', 'pipe', 'inherit'] });
  process.on('exit', () => server.kill());
  process.env.KORU_E2E_FOLDER = folder;
  process.env.KORU_E2E_REGISTRY_PID = String(server.pid);

  try {
    const { host, port } = await new Promise<URL>((resolve, reject) => {
      server.on('exit', () => reject(new Error('The registry did not start.')));
      server.stdout.on('data', (text) => {
        const address = /http:\/\/localhost:\d+/.exec(String(text));
        if (address) resolve(new URL(address[0]));
      });
    });
    process.env.KORU_E2E_REGISTRY = `http://${host}/`;
    writeFileSync(join(folder, 'npmrc'), `//${host}/:_authToken=test\n`);
    execFileSync(process.execPath, ['tools/registry/publish.mjs', `--port=${port}`], {
      cwd: checkout,
      env: cleanEnvironment(),
      encoding: 'utf-8',
    });
  } catch (cause) {
    stopRegistry();
    throw cause;
  }
}
