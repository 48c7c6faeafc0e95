// The rows of a state that changes in Kotlin, on the JVM.
import { join } from 'node:path';
import { root } from '../../checkout.mjs';
import { buildKotlinDriver } from '../kotlin-driver.mjs';
import { reportRows } from './rows.mjs';

reportRows('Kotlin', ...buildKotlinDriver(join(root, 'tools/bench/states'), 'States'));
