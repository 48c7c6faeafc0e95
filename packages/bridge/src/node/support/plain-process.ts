// The packages behind Node's modules count on a `process`, and must work whether or not the engine has that global.

import { plainProcess } from '../../globals/process/plain.js';

export const process = plainProcess();
