// Builds a benchmark's Kotlin program, for the benchmarks that have a module of their own.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { run } from '../checkout.mjs';
import { generate } from './modules.mjs';

const LISTING = [
  'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath',
  '-Dmdep.outputFile=target/jars',
];

/** Compiles a module with a folder's `kotlin/src`, and gives the command that runs them, and its environment. */
export function buildKotlinDriver(folder, name, source = join(folder, 'module')) {
  const generated = join(folder, 'generated/for-kotlin');
  rmSync(generated, { recursive: true, force: true });
  generate(source, generated, '--name', name, '--targets', 'kotlin');
  return compileKotlinDriver(folder, generated);
}

/** The same for a module that has been generated. */
export function compileKotlinDriver(folder, generated) {
  const cwd = join(generated, 'kotlin');
  cpSync(join(folder, 'kotlin/src'), join(cwd, 'src/main/kotlin'), { recursive: true });
  run('mvn', ['--batch-mode', '--quiet', 'compile', ...LISTING], { cwd, stdio: ['ignore', 2, 2] });
  const classpath = [join(cwd, 'target/classes'), readFileSync(join(cwd, 'target/jars'), 'utf-8')].join(delimiter);
  return [['java', '-classpath', classpath, 'DriverKt'], { XDG_CACHE_HOME: join(generated, 'cache') }];
}
