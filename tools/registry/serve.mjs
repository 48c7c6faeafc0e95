// Serves a local npm registry on loopback. Options: --port (0 picks a free one), --storage.
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runServer } from 'verdaccio';
import { npm, root } from '../checkout.mjs';
import { readOptions } from './options.mjs';

const options = readOptions({ storage: { type: 'string', default: join(root, 'tmp/registry') } });
const storage = resolve(options.storage);
mkdirSync(storage, { recursive: true });

const open = { access: '$all', publish: '$all', unpublish: '$all' };
const upstream = npm(['config', 'get', 'registry']);
// With npm pointed at this very registry, it would ask itself for ever.
const isSelf = new RegExp(`^https?://(localhost|127\\.0\\.0\\.1):${options.port}\\b`).test(upstream);

const server = await runServer({
  storage,
  self_path: join(storage, 'config.yaml'),
  max_body_size: '100mb',
  log: { type: 'stdout', format: 'pretty', level: 'error' },
  uplinks: { upstream: { url: upstream, maxage: '1h' } },
  packages: {
    // Upstream, these names belong to other people.
    koru: open,
    '@koru/*': open,
    '**': isSelf ? open : { ...open, proxy: 'upstream' },
  },
});

server.on('error', ({ code, message }) => {
  const advice = code === 'EADDRINUSE' ? ' Stop what uses the port, or run: npm run registry -- --port <port>' : '';
  console.error(`error: The registry cannot start: ${message}.${advice}`);
  process.exit(1);
});
server.listen(options.port, '127.0.0.1', () => {
  console.log(`The local registry is at http://localhost:${server.address().port}`);
});
