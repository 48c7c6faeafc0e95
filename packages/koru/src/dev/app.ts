import type { NativeTarget, WireRecord } from '@koru/compiler';
import { type FromApp, parseNotes, type ToApp } from './frames.js';
import type { CodeOffer, Offer, ProblemOffer } from './offer.js';
import type { Terminal } from './terminal.js';

export interface Introduction {
  /** What the terminal calls it. */
  readonly label: string;
  readonly host: NativeTarget;
  readonly wire: WireRecord;
  /** The digest of the served code that it runs. */
  readonly running: string | undefined;
}

interface Sent {
  readonly code: CodeOffer;
  /** When the save was noticed. Unset for the answer to a hello. */
  readonly since: number | undefined;
  readonly at: number;
}

/** One connected app: what it runs, what it has been sent, and what it has said of that. */
export class App {
  readonly label: string;
  readonly host: NativeTarget;
  readonly wire: WireRecord;
  /** Resolves once the app has answered the last code that it was sent, or has left. */
  settled = Promise.resolve();

  #running: Pick<CodeOffer, 'digest'> & Partial<CodeOffer>;
  /** What it has yet to answer, oldest first. */
  #sent: Sent[] = [];
  /** The digest of the last code that it was sent, if that failed to load. */
  #failed: string | undefined;
  #problem: string | undefined;
  #warnings: readonly string[] = [];
  #isAnswered = false;
  #settle = () => {};

  /**
   * @param send Resolves once the frame has left this process.
   * @param isRemote Whether its scripts run here, for the debugger.
   */
  constructor(
    { label, host, wire, running }: Introduction,
    readonly send: (frame: ToApp) => Promise<void>,
    private readonly terminal: Terminal,
    private readonly isRemote: boolean,
  ) {
    [this.label, this.host, this.wire] = [label, host, wire];
    // A script that ran here has ended with its connection.
    this.#running = { digest: isRemote ? '' : (running ?? wire.hosts[host]?.bundle ?? '') };
  }

  /** Tells the app of today's code, unless it knows. @param since When the save was noticed. */
  async offer(offer: Offer, since?: number): Promise<void> {
    const isHello = !this.#isAnswered;
    const wasWrong = this.#problem !== undefined || this.#failed !== undefined;
    this.#isAnswered = true;
    if ('problem' in offer) return this.#refuse(offer);

    this.#problem = undefined;
    for (const it of offer.warnings) if (!this.#warnings.includes(it)) this.terminal.say(this.label, it, 'yellow');
    this.#warnings = offer.warnings;
    if (offer.digest === this.#failed || offer.digest === this.#sent.at(-1)?.code.digest) return;
    this.#failed = undefined;
    if (this.#sent.length || offer.digest !== this.#running.digest)
      return this.#sendCode(offer, isHello ? undefined : since);

    this.#running = offer;
    if (isHello || wasWrong) await this.send({ type: 'current' });
    if (isHello) this.terminal.say(this.label, "Runs today's code already.");
    else if (wasWrong) this.terminal.say(this.label, 'The source is again what the app runs, so all is well.', 'green');
  }

  /** The code with this digest, if the app may still load it. */
  code(digest: string): CodeOffer | undefined {
    const known = [...this.#sent.map(({ code }) => code), this.#running];
    return known.find((it): it is CodeOffer => it.digest === digest && it.script !== undefined);
  }

  /** @throws BadFrame */
  hear(frame: Extract<FromApp, { type: 'loaded' | 'failed' | 'log' | 'uncaught' }>): void {
    const { terminal, label } = this;
    // Code may speak while it loads, and so before the app says that it runs.
    const texts = (this.#sent[0]?.code ?? this.#running).texts;
    switch (frame.type) {
      case 'log':
        return terminal.log(label, frame.level, frame.text, texts);
      case 'uncaught':
        return terminal.error(label, 'Uncaught', frame, texts);
      case 'failed': {
        const sent = this.#answered(frame.digest);
        if (sent && !this.#sent.length) this.#failed = frame.digest;
        return terminal.error(label, 'The new code failed to load, so nothing has changed.', frame, sent?.code.texts);
      }
      case 'loaded': {
        const sent = this.#answered(frame.digest);
        this.#running = sent?.code ?? this.code(frame.digest) ?? { digest: frame.digest };
        if (!frame.notes) return terminal.say(label, "Started on today's code.", 'green');
        terminal.say(label, `Reloaded${sent ? timesOf(sent) : ''}.`, 'green');
        return terminal.notes(label, parseNotes(frame.notes));
      }
    }
  }

  leave(): void {
    this.#settle();
    this.terminal.say(this.label, 'Left.');
  }

  #sendCode(code: CodeOffer, since: number | undefined): Promise<void> {
    const { digest, script } = code;
    // An app that has not called into its engine yet answers nothing, and only the newest code matters to it.
    this.#sent = [...this.#sent.slice(-2), { code, since, at: performance.now() }];
    this.#settle();
    this.settled = new Promise((resolve) => (this.#settle = resolve));
    return this.send({ type: 'code', digest, ...(this.isRemote ? { remote: true } : { script }) });
  }

  async #refuse({ problem, errors }: ProblemOffer): Promise<void> {
    if (problem === this.#problem) return;
    this.#problem = problem;
    await this.send({ type: 'problem', text: problem });
    if (errors) this.terminal.diagnostics(errors);
    this.terminal.say(
      this.label,
      errors ? 'Keeps the code that it runs, since the source has errors.' : problem,
      'red',
    );
  }

  /** An app passes over code that newer code has superseded. */
  #answered(digest: string): Sent | undefined {
    const sent = this.#sent.splice(0, this.#sent.findIndex(({ code }) => code.digest === digest) + 1).at(-1);
    if (!this.#sent.length) this.#settle();
    return sent;
  }
}

function timesOf({ since, at }: Sent): string {
  const total = ` in ${Math.round(performance.now() - (since ?? at))} ms`;
  return since === undefined ? total : `${total} (${Math.round(at - since)} ms to build)`;
}
