import { delimiter, resolve } from 'node:path';

export const checkout = resolve(__dirname, '../../../..');

/** What a user's shell would have: nothing of the Nx, npm and Jest runs that started the test. Nothing calls home. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  const inherited =
    /^(NX_|JEST_|TURBO_|GIT_(DIR|INDEX)|FORCE_COLOR$|NODE_(ENV|PATH)$|npm_(?!config_)|npm_config_(local_prefix|workspace))/;
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
    PATH: process.env.PATH.split(delimiter)
      .filter((entry) => !entry.startsWith(checkout))
      .join(delimiter),
    NX_DAEMON: 'false',
    NX_TUI: 'false',
    NX_NO_CLOUD: 'true',
    NX_ISOLATE_PLUGINS: 'false',
    FORCE_COLOR: '0',
    DO_NOT_TRACK: '1',
    TURBO_TELEMETRY_DISABLED: '1',
    TURBO_NO_UPDATE_NOTIFIER: '1',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  };
}
