import { join } from 'node:path';
import { describeWith, editionFor, MODULES } from './support/host.js';
import { withProbes } from './support/probes.js';
import { itPassesOnSwift, swiftToolchain } from './support/swift.js';

describeWith(swiftToolchain, 'Swift', () => {
  itPassesOnSwift(() => ({ folder: join(__dirname, 'swift'), modules: MODULES, editionFor, withServers: withProbes }));
});
