// The rows of a start from an update in Swift, from a release build with the JIT off, as on iOS.
import { join } from 'node:path';
import { root, run } from '../../checkout.mjs';
import { generate, modules } from '../modules.mjs';
import { reportRows } from './rows.mjs';

const here = join(root, 'tools/bench/updates');
const [source, release] = [modules().SampleShared, join(here, 'generated/for-swift')];
const withSwift = join(root, 'tools/toolchains/with-swift');

generate(source, release, '--name', 'SampleShared', '--targets', 'swift', '--named-swift-folder');
run(withSwift, ['swift', 'build', '-c', 'release', '--package-path', join(here, 'swift')], { stdio: ['ignore', 2, 2] });

const driver = [withSwift, join(here, 'swift/.build/release/Driver')];
await reportRows('Swift', { source, release }, driver, { JSC_useJIT: '0' });
