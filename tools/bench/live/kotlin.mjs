// The rows of live reload in Kotlin, on the JVM.
import { join } from 'node:path';
import { run } from '../../checkout.mjs';
import { compileKotlinDriver } from '../kotlin-driver.mjs';
import { here, reportRows } from './rows.mjs';

const compiled = new Map();

// The edit changes only resources. Maven would compile all again, and Gradle nothing, so this takes Gradle's steps.
await reportRows('Kotlin', (folder) => {
  const out = join(folder, 'out');
  if (!compiled.has(out)) compiled.set(out, compileKotlinDriver(here, out));
  run('mvn', ['--batch-mode', '--quiet', 'process-resources'], { cwd: join(out, 'kotlin'), stdio: ['ignore', 2, 2] });
  return compiled.get(out);
});
