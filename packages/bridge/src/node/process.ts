import { appProcess } from '../globals/process/environment.js';
import { lacking } from './support/lacking.js';

// A copy, since a package takes a global `process` with an `exit` for Node's.
const exported = Object.defineProperties({}, Object.getOwnPropertyDescriptors(appProcess));

export = lacking('process', exported, 'abort chdir cpuUsage exit kill memoryUsage');
