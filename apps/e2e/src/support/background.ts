import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';

/** A shell command that keeps running, in a process group of its own. */
export class Background {
  readonly #child;
  readonly #events = new EventEmitter();
  #unread = '';
  #closed = false;

  constructor(command: string, cwd: string, env: NodeJS.ProcessEnv) {
    this.#child = spawn(command, { cwd, env, shell: true, detached: true });
    for (const stream of [this.#child.stdout, this.#child.stderr]) {
      stream.setEncoding('utf-8').on('data', (text) => {
        this.#unread += text;
        this.#events.emit('news');
      });
    }
    this.#child.on('close', () => {
      this.#closed = true;
      this.#events.emit('news');
    });
  }

  /** Waits for output that matches, and gives the match. The next call looks only at what came after it. */
  async prints(pattern: RegExp): Promise<RegExpExecArray> {
    const signal = AbortSignal.timeout(240_000);
    for (;;) {
      const match = pattern.exec(this.#unread);
      if (match) {
        this.#unread = this.#unread.slice(match.index + match[0].length);
        return match;
      }
      if (this.#closed || signal.aborted) throw new Error(`Expected ${pattern}, but got only:\n${this.#unread}`);
      await once(this.#events, 'news', { signal }).catch(() => {});
    }
  }

  type(text: string): void {
    this.#child.stdin.write(text);
  }

  /** Interrupts it as Ctrl-C would, and waits for its end. */
  async stop(): Promise<void> {
    if (this.#closed) return;
    process.kill(-this.#child.pid, 'SIGINT');
    await once(this.#child, 'close');
  }
}
