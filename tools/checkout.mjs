import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The root of this checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a command, by default at the root, and gives what it captured. If it fails, the script ends likewise. */
export function run(command, args, options = {}) {
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm';
  const result = spawnSync(command, shell ? args.map((arg) => `"${arg}"`) : args, {
    cwd: root,
    stdio: 'inherit',
    encoding: 'utf-8',
    shell,
    ...options,
  });
  if (result.error) console.error(`error: Cannot run ${command}: ${result.error.message}`);
  if (result.status !== 0) process.exit(result.status ?? 1);
  return result.stdout?.trim();
}

/** Runs npm quietly, and gives its output. */
export function npm(args, options) {
  return run('npm', [...args, '--loglevel=error'], { stdio: ['ignore', 'pipe', 'inherit'], ...options });
}
