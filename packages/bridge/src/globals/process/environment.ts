import { log } from '../../host/host-services.js';
import { type AppState, followApp } from '../../services/app.js';
import { plainProcess } from './plain.js';

// The bundler replaces this one expression, with "production" unless the option `define` says otherwise.
declare const process: { readonly env: { readonly NODE_ENV: string } };

const NODE_ENV = process.env.NODE_ENV;
const values: Record<string, string | undefined> = { NODE_ENV };
let isFollowing = false;
let wasRead = false;

function update({ environment = [] }: AppState, before: AppState | undefined): void {
  const [now, then] = [new Map(environment), new Map(before?.environment)];
  const changed = [...new Set([...now.keys(), ...then.keys()])].filter((name) => now.get(name) !== then.get(name));
  for (const name of changed) {
    if (name !== 'NODE_ENV' && now.has(name)) values[name] = now.get(name);
    else if (name !== 'NODE_ENV') Reflect.deleteProperty(values, name);
    else if (now.has(name) && now.get(name) !== NODE_ENV)
      log('warn', `NODE_ENV stays "${NODE_ENV}", since it is fixed at build time. Change it with the option define.`);
  }
  if (wasRead && changed.length) {
    const advice =
      'Code that has kept a value still has the old one. Set KoruEngine.environment before the first call.';
    log('warn', `The environment has changed after the module read it: ${changed.sort().join(', ')}. ${advice}`);
  }
}

/** The app's environment. It is always the same object, which follows the app's changes. */
export function readEnvironment(): Record<string, string | undefined> {
  if (!isFollowing) followApp(update);
  isFollowing = wasRead = true;
  return values;
}

/** The one `process` whose `env` is the app's. A program may put another `env` in its place. */
export const appProcess = Object.defineProperty(plainProcess(), 'env', {
  get: readEnvironment,
  set: (value: unknown) => void Object.defineProperty(appProcess, 'env', { value, writable: true }),
});
