import type { DataSchema, ErrorSchema, MemberSchema, Schema, ShapeSchema } from '../../../bridge/src/api/schema.js';
import type { Comparison, Spot } from './compare/comparison.js';
import { DataPairs } from './compare/data-pairs.js';
import { Inquiry, type Ledger, type Question } from './compare/inquiry.js';
import { fitCalled, type FittedMembers } from './compare/members.js';
import { fitShape } from './compare/shapes.js';
import { type Part, Side } from './compare/side.js';
import { errorSuccessors, type Successors, wrapperSuccessors } from './compare/successors.js';
import { fitValue, type References } from './compare/values.js';
import { type WrapperPair, WrapperPairs } from './compare/wrapper-pairs.js';
import { drift, misfit, type WireFinding } from './finding.js';
import { fittedSchema } from './fitted-schema.js';
import type { WireApi } from './record.js';

export interface WireVerdict {
  readonly refusals: readonly WireFinding[];
  readonly warnings: readonly WireFinding[];
  /** What a bundle of today's code must carry for the old bindings. It is there if nothing is refused. */
  readonly schema?: Schema;
}

/** Whether the bindings of an older API can take the code of today's. The host's services are checked with the bundle. */
export function checkWire(old: WireApi, today: WireApi): WireVerdict {
  const refusals = [
    { subject: 'The protocol', was: old.protocolVersion, now: today.protocolVersion },
    { subject: 'The edition', was: old.edition, now: today.edition },
  ].flatMap(({ subject, was, now }) => (was === now ? [] : misfit(subject, `the app has ${was}, and the code ${now}`)));
  return refusals.length ? { refusals, warnings: [] } : new WireCheck(new Side(old), new Side(today)).verdict();
}

class WireCheck implements Comparison {
  readonly #inquiry = new Inquiry();
  readonly #data = new DataPairs(this, this.#inquiry);
  readonly #wrappers: WrapperPairs;
  readonly #wrapperSuccessors: Successors;
  readonly #errorSuccessors: Successors;
  readonly #references: References = {
    data: (old, today, spot) => this.#data.fit(old, today, spot),
    object: (old, today, { way, ledger }) => void ledger.needs.push(this.#wrappers.ask(old, today, way)),
    errorNow: (old) => this.#errorSuccessors.get(old),
  };

  constructor(
    readonly old: Side,
    readonly today: Side,
  ) {
    this.#wrapperSuccessors = wrapperSuccessors(old, today);
    this.#errorSuccessors = errorSuccessors(old, today);
    this.#wrappers = new WrapperPairs(this, this.#inquiry, this.#wrapperSuccessors);
  }

  fit<Old extends Part>(old: Old, today: Part, spot: Spot): Old {
    return fitValue(this, this.#references, old, today, spot) as Old;
  }

  verdict(): WireVerdict {
    const { schema } = this.old.wire;
    const entries = [undefined, ...schema.wrappers.keys()].map((it) =>
      this.#inquiry.ask((ledger) => this.#fitEntries(it, ledger)),
    );
    const errors = schema.errors.map((it, number) => this.#inquiry.ask((own) => this.#fitError(it, number, own)));
    this.#inquiry.settle();

    // A question that was asked only for a case or an overload that was not chosen does not count.
    const live = new Set<Question>([...entries, ...errors]);
    for (const { ledger } of [...live]) ledger.reach(live);
    const pairs = this.#wrappers.among(live);
    const all = [...[...live].flatMap(findingsOf), ...this.#wrappers.confusionsIn(pairs), ...this.#lossyCopies(live)];
    const findings = [...new Map(all.map((it) => [it.message, it])).values()];
    const refusals = findings.filter(({ severity }) => severity === 'error');
    const warnings = findings.filter(({ severity }) => severity === 'warning');
    if (refusals.length) return { refusals, warnings };

    const answers = [...entries, ...pairs.map(({ question }) => question)].flatMap(({ answer = [] }) => [...answer]);
    const fitted = {
      // The first answer for a member holds.
      members: new Map<number, MemberSchema>(answers.reverse()),
      types: this.#fittedTypes(live),
      errors: new Map(errors.flatMap(({ answer }, number) => (answer ? [[number, answer] as const] : []))),
      wrappers: this.#classes(pairs),
    };
    return { refusals, warnings, schema: fittedSchema(this.old.wire, this.today.wire, fitted) };
  }

  /** What the app can call with no object at hand: a wrapper's constructors and static members, or the functions. */
  #fitEntries(wrapper: number | undefined, ledger: Ledger): FittedMembers {
    const entriesOf = (side: Side, it?: number) =>
      side.membersOf(it).filter(({ schema }) => schema.owner !== undefined);
    if (wrapper === undefined) return fitCalled(this, entriesOf(this.old), entriesOf(this.today), ledger);
    const successor = this.#wrapperSuccessors.get(wrapper);
    // An instance of a class comes out as its own wrapper, whatever type it is declared with.
    if (successor !== undefined && this.old.wire.schema.wrappers[wrapper]?.class !== undefined)
      ledger.needs.push(this.#wrappers.ask(wrapper, successor, 'out'));
    const todays = successor === undefined ? [] : entriesOf(this.today, successor);
    return fitCalled(this, entriesOf(this.old, wrapper), todays, ledger);
  }

  #fitError(old: ErrorSchema, number: number, ledger: Ledger): ErrorSchema | undefined {
    const { name: subject = '', isGiven } = this.old.wire.errors[number] ?? {};
    const today = this.today.wire.schema.errors[this.#errorSuccessors.get(number) ?? -1];
    if (!today) return void ledger.warn(subject, 'this error is no longer in the API, so the app never catches one');
    const [was, now] = [old, today].map((it): ShapeSchema => ({ ...it, kind: 'shape', constants: [] }));
    const fit = (way: Spot['way']) => fitShape(this, was as ShapeSchema, now as ShapeSchema, { way, subject, ledger });
    const sent = fit('out');
    return { class: today.class, fields: (isGiven ? fit('in') : sent).fields, nullable: old.nullable };
  }

  /** Warnings for the types that come out with new fields, and that the app can send back. */
  #lossyCopies(live: ReadonlySet<Question>): WireFinding[] {
    const pairs = this.#data.all;
    const sentBack = new Set(
      pairs.flatMap(({ old, questions }) => (live.has(questions.in as Question) ? old.index : [])),
    );
    return pairs.flatMap(({ old, questions: { out } }) => {
      if (!out || !live.has(out) || !sentBack.has(old.index) || !out.ledger.dropped.length) return [];
      const names = [...new Set(out.ledger.dropped)].join(', ');
      return drift(this.old.text(old), `a copy that goes through the app loses ${names}`);
    });
  }

  /** A type that travels both ways is described as it goes in, since reading a value takes more knowledge than writing. */
  #fittedTypes(live: ReadonlySet<Question>): Map<number, DataSchema> {
    return new Map(
      this.#data.all.flatMap(({ index, questions }) => {
        const answer = [questions.in, questions.out].find((it) => it && live.has(it))?.answer;
        return answer ? [[index, answer] as const] : [];
      }),
    );
  }

  /** A class can have only one wrapper. That is its old one, or else the first in whose place it comes out. */
  #classes(pairs: readonly WrapperPair[]): Map<number, number> {
    const classes = new Map(this.#wrapperSuccessors);
    const taken = new Set(classes.values());
    for (const { old, today, way } of pairs) {
      if (way === 'in' || classes.has(old) || taken.has(today)) continue;
      classes.set(old, today);
      taken.add(today);
    }
    return classes;
  }
}

function findingsOf({ ledger }: Question): WireFinding[] {
  const drops = (it: Ledger) => it.dropped.length > 0 || it.reach().some((inner) => inner.ledger.dropped.length > 0);
  return [...ledger.findings, ...ledger.ifDropped.flatMap(([within, refusal]) => (drops(within) ? refusal : []))];
}
