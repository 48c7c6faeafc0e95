// The rows of the databases and storages in Kotlin, on the JVM.
import { join } from 'node:path';
import { root } from '../../checkout.mjs';
import { buildKotlinDriver } from '../kotlin-driver.mjs';
import { reportRows } from './rows.mjs';

await reportRows('Kotlin', ...buildKotlinDriver(join(root, 'tools/bench/data'), 'Records'));
