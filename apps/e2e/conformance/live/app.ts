import { setTimeout } from 'node:timers/promises';
import { Program } from './program.js';

/**
 * A running driver. It takes a command on each line, and answers with `= ` and the result, `ok`, or `failed` with an
 * error's code and message. At any time it may print `* ` and something that it has heard: a log line, an uncaught
 * error, a value of a stream, or how work that a command began has ended.
 */
export class App extends Program {
  /** Gives the answer to the last command. */
  async ask(...commands: string[]): Promise<string> {
    let answer = '';
    for (const command of commands) {
      if (answer.startsWith('failed')) throw new Error(`The command before "${command}" has ${answer}`);
      this.child.stdin.write(`${command}\n`);
      answer = (await this.expectLine(/^= /)).slice(2);
    }
    return answer;
  }

  /** Asks again and again, for an answer that will come by itself. */
  async askUntil(command: string, wanted: string): Promise<void> {
    let answer;
    for (let tries = 0; tries < 6000 && (answer = await this.ask(command)) !== wanted; tries++) await setTimeout(20);
    expect(answer).toBe(wanted);
  }

  /**
   * Restarts the engine, and expects this version from its first call. A start waits only a second for a server,
   * so on a busy machine it needs several tries.
   */
  async startsOn(wanted: string): Promise<void> {
    let version;
    for (let tries = 0; tries < 20 && version !== wanted; tries++) version = await this.ask('restart', 'version');
    expect(version).toBe(wanted);
  }

  hears(wanted: string | RegExp): Promise<string> {
    return this.expectLine(typeof wanted === 'string' ? `* ${wanted}` : new RegExp(`^\\* (?:${wanted.source})`));
  }
}
