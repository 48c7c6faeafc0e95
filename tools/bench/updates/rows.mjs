// The rows of a start from an update, for any host. Each start is a process of its own, as an app's launch is.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { root, run } from '../../checkout.mjs';
import { compare, report } from '../measure.mjs';

const ROUNDS = 31;

/** Changes the module, and publishes that for the release. Gives the public key. */
function publish(source, release, scratch) {
  const update = (...args) =>
    run(process.execPath, [join(root, 'packages/koru/bin/koru.js'), 'update', ...args], { stdio: ['ignore', 2, 2] });
  appendFileSync(join(source, 'counter.ts'), 'Object.assign(globalThis, { isUpdated: true });\n');
  update('keygen', '--out', scratch);
  const folders = ['--to', join(scratch, 'site'), '--source-maps', join(scratch, 'maps')];
  update('publish', source, '--for', release, '--key', join(scratch, 'private.pem'), ...folders);
  return readFileSync(join(scratch, 'public.pem'), 'utf-8');
}

/** Serves a folder, and notes the size of each answer in `sizes`. */
async function serve(folder, sizes) {
  const server = createServer((request, response) => {
    const content = readFileSync(join(folder, new URL(request.url, 'http://localhost').pathname));
    sizes.push(content.length);
    response.end(content);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

function expectStart(text, beginning) {
  if (!text.startsWith(beginning)) throw new Error(`The driver said "${text}", and not "${beginning}".`);
}

/** Has a host's driver, which was built from `source` into `release`, install an update, and reports each row. */
export async function reportRows(host, { source, release }, [command, ...args], env) {
  const scratch = `${release}-updates`;
  rmSync(scratch, { recursive: true, force: true });
  const key = publish(source, release, scratch);
  const sizes = [];
  const server = await serve(join(scratch, 'site'), sizes);
  const settings = [`http://127.0.0.1:${server.address().port}`, key, join(scratch, 'device')];
  const launch = async (...rest) =>
    (await promisify(execFile)(command, [...args, ...rest], { env: { ...process.env, ...env } })).stdout;

  try {
    expectStart(await launch(...settings, 'check'), 'update 1');
    sizes.length = 0;
    expectStart(await launch(...settings, 'check'), 'nothing new');
  } finally {
    server.close();
  }

  const timeOf = async (code, ...rest) => {
    const [, milliseconds, running] = /^(\S+) (.*)/.exec(await launch(...rest));
    expectStart(running, code);
    return Number(milliseconds);
  };
  const starts = await compare(
    ROUNDS,
    () => timeOf('update 1', ...settings),
    () => timeOf('built-in'),
  );
  report(`${host}, a launch from an update to the first result, against the built-in code`, starts, 'ms', 1.2);
  report(`${host}, the requests of a check with no news`, { ours: sizes.length }, 'request');
  report(`${host}, what that check downloads`, { ours: sizes.reduce((sum, size) => sum + size) }, 'bytes');
}
