import { filesOnDisk } from '../workspace/files.js';
import { rootDependency } from '../workspace/manifest.js';
import { addRuntimeDependency } from '../workspace/runtime-dependency.js';
import { RUNTIME } from '../workspace/shipped-runtime.js';

/** What `nx g koru:init` does for the runtime, in a workspace without Nx. */
export function runInit(): boolean {
  const files = filesOnDisk(process.cwd());
  try {
    if (!files.exists('package.json'))
      throw new Error('There is no package.json here. Run this at the workspace root.');
    const before = rootDependency(files, RUNTIME);
    addRuntimeDependency(files);
    const after = rootDependency(files, RUNTIME);
    if (after === before) console.log(`package.json has ${RUNTIME} already (${after}).`);
    else console.log(`Added ${RUNTIME} (${after}) to package.json. Next, run your package manager's install.`);
    console.log('To wrap a module: npx --no-install koru generate <dir> --out <dir> --edition 2');
    return true;
  } catch (cause) {
    console.error(`error KORU1002: ${(cause as Error).message}`);
    return false;
  }
}
