import { drift, misfit, type WireFinding } from '../finding.js';

/** What one comparison has found, and the further questions on which it rests. */
export class Ledger {
  readonly findings: WireFinding[] = [];
  readonly needs: Question[] = [];
  /** The fields of today's values for which the app has no place. */
  readonly dropped: string[] = [];
  /** Refusals that stand only if a field is dropped within that other ledger, at any depth. */
  readonly ifDropped: (readonly [Ledger, WireFinding])[] = [];

  refuse(subject: string, why: string): void {
    this.findings.push(misfit(subject, why));
  }

  warn(subject: string, why: string): void {
    this.findings.push(drift(subject, why));
  }

  /** True until something is known to stand in the way. */
  get holds(): boolean {
    return this.findings.every(({ severity }) => severity !== 'error') && this.needs.every((it) => !it.hasFailed);
  }

  absorb({ findings, needs, dropped, ifDropped }: Ledger): void {
    this.findings.push(...findings);
    this.needs.push(...needs);
    this.dropped.push(...dropped);
    this.ifDropped.push(...ifDropped);
  }

  /** The questions that it leads to, nearest first. Those in `seen` are skipped, and the others added to it. */
  reach(seen = new Set<Question>()): Question[] {
    const found: Question[] = [];
    const visit = ({ needs }: Ledger) => needs.forEach((it) => seen.has(it) || (seen.add(it), found.push(it)));
    visit(this);
    for (const { ledger } of found) visit(ledger);
    return found;
  }
}

export interface Trial<Candidate, Result> {
  readonly candidate: Candidate;
  readonly result: Result;
  readonly ledger: Ledger;
}

/** The trial of the first candidate that holds. If none does, that of the first, which tells why. */
export function firstThatHolds<Candidate, Result>(
  candidates: readonly Candidate[],
  attempt: (candidate: Candidate, ledger: Ledger) => Result,
): Trial<Candidate, Result> | undefined {
  let first: Trial<Candidate, Result> | undefined;
  for (const candidate of candidates) {
    const ledger = new Ledger();
    const trial = { candidate, ledger, result: attempt(candidate, ledger) };
    if (ledger.holds) return trial;
    first ??= trial;
  }
  return first;
}

/** Whether one old thing fits one of today's. */
export class Question<Answer = unknown> {
  ledger = new Ledger();
  /** The old thing, as the new bundle must describe it to the bridge. */
  answer: Answer | undefined;
  hasFailed = false;
  readonly askers = new Set<Question>();

  constructor(readonly evaluate: (ledger: Ledger) => Answer) {}
}

/**
 * Answers questions that rest on each other, also in circles. Each counts as holding until it is shown to fail, and
 * those that rest on it are then asked again, so that they can choose another case or overload. Nothing recurses, so a
 * long chain of types needs no stack.
 */
export class Inquiry {
  readonly #pending = new Set<Question>();

  ask<Answer>(evaluate: (ledger: Ledger) => Answer): Question<Answer> {
    const question = new Question(evaluate);
    this.#pending.add(question);
    return question;
  }

  settle(): void {
    for (const question of this.#pending) {
      this.#pending.delete(question);
      question.ledger = new Ledger();
      question.answer = question.evaluate(question.ledger);
      for (const needed of question.ledger.needs) needed.askers.add(question);
      if (question.hasFailed || question.ledger.holds) continue;
      question.hasFailed = true;
      for (const asker of question.askers) this.#pending.add(asker);
    }
  }
}
