import { spawn } from 'node:child_process';
import { join } from 'node:path';

export const checkout = join(__dirname, '../../../..');

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  /** Both streams. */
  readonly output: string;
}

/** Does not block, so that a server in this process can answer the command. */
export function run(command: string, args: readonly string[], cwd: string, env = {}): Promise<Finished> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    let [stdout, output] = ['', ''];
    child.stdout.setEncoding('utf-8').on('data', (text: string) => ((stdout += text), (output += text)));
    child.stderr.setEncoding('utf-8').on('data', (text: string) => (output += text));
    child.on('error', reject).on('close', (status) => resolve({ status, stdout, output }));
  });
}

export async function succeed(...command: Parameters<typeof run>): Promise<Finished> {
  const finished = await run(...command);
  if (finished.status !== 0) throw new Error(`${command[0]} ${command[1].join(' ')} failed:\n${finished.output}`);
  return finished;
}
