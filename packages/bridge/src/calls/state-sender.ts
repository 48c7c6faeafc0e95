import { send } from '../host/channel.js';
import type { Codec } from '../values/codec.js';
import { errorMessage } from '../values/errors.js';
import { discard, reader, type Writer, writer } from '../wire/message.js';
import { Kind, type Message, StateNews, StateRefusal } from '../wire/protocol.js';
import { forgetBadState, noteBadState } from './bad-states.js';
import { valueMessage } from './results.js';

/** Knows what the host has of one state, and so can say how the next differs from that. */
export interface Patcher {
  /** The source has told of this state, which may never be sent. */
  notice(state: unknown): void;
  /** Gives the message with the patch, or nothing if the state must cross whole. */
  patch(out: Writer, state: unknown): Message | undefined;
  /** The state crosses whole. */
  remember(state: unknown): void;
  /** The next state must cross whole. */
  forget(): void;
  /** The change in place that the last patch would have missed, if one was found. It is given only once. */
  takeFinding(): Error | undefined;
}

/** states/patcher.ts sets this, in an edition that sends patches. */
export const patching: { patcherFor?(codec: Codec, isChecked: boolean): Patcher } = {};

interface Written {
  readonly message: Message;
  /** Absent if the message is an error. */
  readonly out?: Writer;
  readonly isPatch?: true;
  /** The whole state that was written or tried. Absent if the source did not give one. */
  readonly reading?: { readonly state: unknown } | undefined;
  readonly problem?: unknown;
}

/** Sends the values of one watch: as patches where it can, and otherwise whole. */
export class StateSender {
  readonly patcher: Patcher | undefined;
  isWriting = false;
  hostHasGoodState = false;

  /** @param isChecked Whether to look for parts that were changed in place. */
  constructor(
    private readonly id: number,
    private readonly codec: Codec,
    isChecked: boolean,
  ) {
    this.patcher = patching.patcherFor?.(codec, isChecked);
  }

  /**
   * Sends the state that `read` gives, or the reason why it cannot cross.
   * @param source What has the state, which other watches may follow too.
   */
  send(read: () => unknown, source: object): void {
    const { message, out, isPatch, reading, problem } = this.#write(read);
    const finding = this.patcher?.takeFinding();
    const reply = send(...message);
    if (reply) {
      this.patcher?.forget();
      const [kind, refusal] = reader(reply as Message).slots;
      if (kind === Kind.RETURN && refusal === StateRefusal.UNREAD) return out && discard(out);
    }
    this.hostHasGoodState ||= Boolean(out && !reply);
    // Reading the whole state tells the host where in it the fault is.
    if (reply && isPatch) this.send(read, source);
    else if (out && !reply) forgetBadState(source);
    else if (reading && noteBadState(source, reading.state, problem)) send(Kind.STATE, this.id, StateNews.REPORT);
    if (finding) send(...errorMessage([Kind.UNCAUGHT], finding));
  }

  #write(read: () => unknown): Written {
    this.isWriting = true;
    let reading;
    try {
      const state = read();
      reading = { state };
      let out = writer([Kind.STATE, this.id, StateNews.PATCH]);
      const patch = this.patcher?.patch(out, state);
      if (patch) return { message: patch, out, isPatch: true };
      out = writer([Kind.STATE, this.id, StateNews.VALUE]);
      const message = valueMessage(out, this.codec, state);
      this.patcher?.remember(state);
      return { message, out, reading };
    } catch (error) {
      this.patcher?.forget();
      const news = reading ? StateNews.BAD : StateNews.UNREADABLE;
      return { message: errorMessage([Kind.STATE, this.id, news], error), reading, problem: error };
    } finally {
      this.isWriting = false;
    }
  }
}
