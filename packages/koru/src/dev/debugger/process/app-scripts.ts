import { setImmediate } from 'node:timers/promises';
import type { Carried, FromScript } from '../../frames.js';
import type { Order } from '../orders.js';
import { awaitOrder, report } from './pipe.js';
import { Realm, thrownReply } from './realm.js';

/** Far more frames than sending a message and reading its answer take. */
const SPARE_FRAMES = 300;

/** The scripts of one app, and the order of their turns. */
export class AppScripts {
  readonly #realms = new Map<number, Realm>();
  /** The scripts that the app is waiting for. */
  readonly #busy = new Set<number>();
  hasLeft = false;

  constructor(private readonly app: number) {}

  /** Carries out an order that comes while no script runs. */
  async obey(order: Order): Promise<void> {
    const realm = this.#start(order);
    if (order.type !== 'open' && order.type !== 'turn') return;
    do {
      realm?.runJobs();
      // Node tells of unhandled rejections only between two of its own tasks.
      await setImmediate();
    } while (realm?.reportRejections());
    this.#end(order.script);
  }

  claim(reason: unknown, promise: unknown): boolean {
    return [...this.#realms.values()].some((it) => it.claim(reason, promise));
  }

  /** Carries out an order up to its reply, and gives the script that it was for. */
  #start(order: Order): Realm | undefined {
    switch (order.type) {
      case 'leave':
        this.hasLeft = true;
        return undefined;
      case 'drop':
        return void this.#realms.delete(order.script);
      case 'answer':
        return void report({ type: 'trouble', text: 'An app has sent an answer that no script was waiting for.' });
      case 'open': {
        const { script, program } = order;
        const realm = program && new Realm(program, (message) => this.#askHost(script, message));
        if (realm) this.#realms.set(script, realm);
        this.#reply(script, () => realm?.load() ?? thrownReply('koru dev no longer has this code. Save again.'));
        return realm;
      }
      case 'turn': {
        const realm = this.#realms.get(order.script);
        this.#reply(order.script, () => realm?.receive(order.m) ?? thrownReply('koru dev does not have this script.'));
        return realm;
      }
    }
  }

  #reply(script: number, run: () => Carried): void {
    this.#busy.add(script);
    let m;
    try {
      m = run();
    } catch (failure) {
      // The bridge throws only if the stack is too full to enter it. The app must not wait for ever.
      m = thrownReply(String((failure as Error).message));
    }
    this.#send({ type: 'reply', script, m });
  }

  #end(script: number): void {
    this.#busy.delete(script);
    this.#send({ type: 'idle', script });
  }

  #askHost(script: number, m: Carried): Carried {
    if (!this.#busy.has(script))
      throw new Error('The script can reach its app only during a call. Evaluate this while stopped at a breakpoint.');
    // A stack that ran out between the message and its answer would leave that for the next message.
    needFrames(SPARE_FRAMES);
    this.#send({ type: 'message', script, m });
    while (!this.hasLeft) {
      const order = awaitOrder(this.app);
      if (order.type === 'answer') return order.m;
      this.#obeyNested(order);
    }
    throw new Error('The app has left.');
  }

  /** A turn of the app's other script is that one's outermost. Its unhandled rejections wait for its next turn. */
  #obeyNested(order: Order): void {
    const isOutermost = (order.type === 'open' || order.type === 'turn') && !this.#busy.has(order.script);
    const realm = this.#start(order);
    if (!isOutermost) return;
    realm?.runJobs();
    this.#end(order.script);
  }

  #send(frame: FromScript): void {
    if (!this.hasLeft) report({ type: 'frame', app: this.app, frame });
  }
}

function needFrames(count: number): number {
  return count && needFrames(count - 1) + 1;
}
