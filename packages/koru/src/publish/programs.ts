import type { Code } from '@koru/compiler';
import { spawnSync } from 'node:child_process';
import { refusal } from './destination.js';

const LONGEST_OUTPUT = 3000;

export interface Invocation {
  readonly cwd?: string;
  readonly input?: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** What the program printed, or undefined if it failed. */
export function attempt(program: string, args: readonly string[], invocation: Invocation): string | undefined {
  const { status, stdout } = start(program, args, invocation);
  return status === 0 ? stdout : undefined;
}

/** @param failure The code and the first sentence of the error. */
export function run(program: string, args: readonly string[], invocation: Invocation, failure: [Code, string]): string {
  const { status, stdout, stderr, error } = start(program, args, invocation);
  if (status === 0) return stdout;
  const reason = error
    ? `Install ${program}, and put it on the PATH.`
    : (stderr + stdout).trim().slice(0, LONGEST_OUTPUT);
  throw refusal(failure[0], `${failure[1]} ${reason}`);
}

function start(program: string, args: readonly string[], invocation: Invocation) {
  // On Windows, Maven is a batch file.
  const shell = process.platform === 'win32' && program === 'mvn';
  return spawnSync(program, args, { ...invocation, shell, encoding: 'utf-8', maxBuffer: Infinity });
}
