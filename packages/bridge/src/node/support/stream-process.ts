// What the package behind `stream` gets for its `require('process/')`.

import { process } from './plain-process.js';

export = process;
