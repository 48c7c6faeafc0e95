import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Only a test that fails waits this long. */
const PATIENCE = 180_000;

export interface Command {
  readonly file: string;
  readonly args: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
}

const running = new Set<Program>();

afterEach(() => Promise.all([...running].map((it) => it.stop('SIGKILL'))));

/** A process that a test talks to, line by line. It ends with the test. */
export class Program {
  /** All that it has printed, on both streams. */
  readonly lines: string[] = [];
  readonly exited: Promise<unknown>;
  protected readonly child: ChildProcess;
  readonly #taken = new Set<number>();
  readonly #waiters = new Set<() => void>();
  #hasExited = false;

  constructor({ file, args, env }: Command, cwd?: string) {
    this.child = spawn(file, args, { cwd, env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0', ...env } });
    const wake = () => this.#waiters.forEach((it) => it());
    for (const input of [this.child.stdout, this.child.stderr])
      createInterface({ input }).on('line', (line) => (this.lines.push(line), wake()));
    // A write to a process that has ended shows as the missing answer.
    this.child.stdin.on('error', () => undefined);
    this.exited = once(this.child, 'close').finally(() => ((this.#hasExited = true), running.delete(this), wake()));
    running.add(this);
  }

  get pid(): number {
    return this.child.pid;
  }

  /** Waits for a line that no earlier call has taken. A text must be the whole line. */
  expectLine(wanted: string | RegExp): Promise<string> {
    const matches = (line: string) => (typeof wanted === 'string' ? line === wanted : wanted.test(line));
    return new Promise((resolve, reject) => {
      let next = 0;
      const end = (settle: () => void) => (clearTimeout(timer), this.#waiters.delete(look), settle());
      const fail = (why: string) =>
        end(() => reject(new Error(`${why} without the line ${wanted}:\n${this.lines.slice(-60).join('\n')}`)));
      const look = () => {
        for (; next < this.lines.length; next++) {
          if (this.#taken.has(next) || !matches(this.lines[next])) continue;
          this.#taken.add(next);
          return end(() => resolve(this.lines[next]));
        }
        if (this.#hasExited) fail('The process has ended');
      };
      const timer = setTimeout(fail, PATIENCE, 'The time is up');
      this.#waiters.add(look);
      look();
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (!this.#hasExited) this.child.kill(signal);
    await this.exited;
  }
}
