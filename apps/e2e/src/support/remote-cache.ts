import { Folder } from './folder.js';

/** Starts turborepo-remote-cache on loopback, and gives the environment variables that point turbo at it. */
export async function startRemoteCache() {
  const folder = new Folder('remote-cache');
  const token = 'test';
  Object.assign(folder.env, {
    HOST: '127.0.0.1',
    PORT: '0',
    TURBO_TOKEN: token,
    STORAGE_PROVIDER: 'local',
    STORAGE_PATH: folder.path,
    STORAGE_PATH_USE_TMP_FOLDER: 'false',
  });
  const server = folder.start('turborepo-remote-cache');
  const [address] = await server.prints(/http:\/\/127\.0\.0\.1:\d+(?=\D)/);
  return { settings: { TURBO_API: address, TURBO_TOKEN: token, TURBO_TEAM: 'acme' }, stop: () => server.stop() };
}
