// The rows of a start from an update in Kotlin, on the JVM.
import { join } from 'node:path';
import { root } from '../../checkout.mjs';
import { buildKotlinDriver } from '../kotlin-driver.mjs';
import { modules } from '../modules.mjs';
import { reportRows } from './rows.mjs';

const here = join(root, 'tools/bench/updates');
const [source, release] = [modules().SampleShared, join(here, 'generated/for-kotlin')];

await reportRows('Kotlin', { source, release }, ...buildKotlinDriver(here, 'SampleShared', source));
