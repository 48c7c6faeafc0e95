// No `process` until the app sets an environment, so that a package of a released app takes the branch that it took.

import { followApp } from '../../services/app.js';
import { provide } from '../provide.js';
import { appProcess } from './environment.js';
import { provideHolders } from './holders.js';

let isSet = false;

provideHolders(() => isSet);
followApp(({ environment }) => {
  if (isSet || !environment) return;
  isSet = true;
  // The module may have brought its own.
  if (!(globalThis as { process?: unknown }).process) provide({ process: appProcess });
});
