// The rows of the databases and storages in Swift, from a release build with the JIT off, as on iOS.
import { join } from 'node:path';
import { root, run } from '../../checkout.mjs';
import { generate } from '../modules.mjs';
import { reportRows } from './rows.mjs';

const here = join(root, 'tools/bench/data');
const swift = join(root, 'tools/toolchains/swift');
const DRIVER = ['-c', 'release', '--package-path', join(here, 'swift')];

const options = ['--name', 'Records', '--targets', 'swift', '--named-swift-folder'];
generate(join(here, 'module'), join(here, 'generated'), ...options);
run(swift, ['build', ...DRIVER], { stdio: ['ignore', 2, 2] });

await reportRows('Swift', [swift, 'run', ...DRIVER, '--skip-build', 'Driver'], { JSC_useJIT: '0' });
