// Builds the benchmark's module into a program for each host, with this checkout or with the last release.
import { spawn } from 'node:child_process';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { root, run } from '../../checkout.mjs';
import { currentKoru, releasedKoru } from '../versions.mjs';

const here = join(root, 'tools/bench/network');
const swift = join(root, 'tools/toolchains/swift');
const QUIET = { stdio: ['ignore', 2, 2] };

/** Each builds its driver in the generated folder, and gives the command that runs it. */
export const HOSTS = {
  Swift(out) {
    const cwd = join(out, 'driver');
    cpSync(join(here, 'swift'), cwd, { recursive: true });
    run(swift, ['build', '-c', 'release'], { cwd, ...QUIET });
    return [swift, 'run', '-c', 'release', '--skip-build', '--package-path', cwd];
  },
  Kotlin(out) {
    const cwd = join(out, 'kotlin');
    cpSync(join(here, 'kotlin'), join(cwd, 'src/main/kotlin'), { recursive: true });
    rmSync(join(cwd, 'target'), { recursive: true, force: true });
    const listing = [
      'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath',
      '-Dmdep.outputFile=target/jars',
    ];
    run('mvn', ['--batch-mode', '--quiet', 'compile', ...listing], { cwd, ...QUIET });
    const classpath = [join(cwd, 'target/classes'), readFileSync(join(cwd, 'target/jars'), 'utf-8')].join(delimiter);
    // A JVM fills whatever room it has for young objects before it collects them, so that room is small, as on Android.
    return ['java', '-Xmx256m', '-Xmn8m', '-XX:+UseSerialGC', '-classpath', classpath, 'DriverKt'];
  },
};

/** Generates the module, and gives the folder. */
export function generateWith(version) {
  const command = version === 'release' ? releasedKoru() : currentKoru;
  const out = join(here, 'generated', version);
  const options = ['--out', out, '--name', 'Traffic', '--targets', 'swift,kotlin', '--named-swift-folder'];
  run(process.execPath, [...command, join(here, 'module'), ...options], QUIET);
  return out;
}

/** Starts a driver. Its `work` checks the count that the module reaches. */
export async function launch([command, ...args], server) {
  const env = { ...process.env, JSC_useJIT: '0' };
  const child = spawn(command, args, { cwd: root, env, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    pid: Number((await lines.next()).value),
    async work(name, count) {
      child.stdin.write(`${name} ${server.url} ${count}\n`);
      const { value } = await lines.next();
      if (Number(value) !== count) throw new Error(`${name} gave ${value}, not ${count}.`);
    },
    close: () => child.stdin.end(),
  };
}
