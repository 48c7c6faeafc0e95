// A `process` from the start, whose environment is empty until the app sets one.

import { provide } from '../provide.js';
import { appProcess } from './environment.js';
import { provideHolders } from './holders.js';

provide({ process: appProcess });
provideHolders(() => true);
