import type { MemberSchema } from '../../../../bridge/src/api/schema.js';
import { groupBy } from '../../basics/group-by.js';
import { misfit, type WireFinding } from '../finding.js';
import type { Comparison, Way } from './comparison.js';
import type { Inquiry, Question } from './inquiry.js';
import { fitCalled, fitImplemented, type FittedMembers } from './members.js';
import type { Member, Side } from './side.js';
import type { Successors } from './successors.js';

/** One old wrapper against one of today's, for objects that travel one way. */
export interface WrapperPair {
  readonly old: number;
  readonly today: number;
  readonly way: Way;
  readonly question: Question<FittedMembers>;
}

function instanceMembers(side: Side, wrapper: number): Member[] {
  return side.membersOf(wrapper).filter(({ schema }) => schema.owner === undefined);
}

/** Those that a native implementation has. */
function declaredMembers(side: Side, wrapper: number): Member[] {
  const numbers = new Set(side.wire.schema.wrappers[wrapper]?.members);
  return side.membersOf(wrapper).filter(({ number }) => numbers.has(number));
}

/** The pairs of wrappers that a comparison meets. */
export class WrapperPairs {
  readonly #pairs = new Map<string, WrapperPair>();

  constructor(
    private readonly sides: Comparison,
    private readonly inquiry: Inquiry,
    private readonly successors: Successors,
  ) {}

  /** An object that comes out must have what the app can call. An object of the app's must have what TypeScript can. */
  ask(old: number, given: number, way: Way): Question {
    const { sides } = this;
    const successor = this.successors.get(old);
    const today = way === 'out' && successor !== undefined && sides.today.isBelow(given, successor) ? successor : given;
    const key = `${way} ${old} ${today}`;
    const question =
      this.#pairs.get(key)?.question ??
      this.inquiry.ask((ledger): FittedMembers => {
        if (way === 'out')
          return fitCalled(sides, instanceMembers(sides.old, old), instanceMembers(sides.today, today), ledger);
        if (!sides.old.wire.wrappers[old]?.isImplemented) return new Map();
        return fitImplemented(sides, declaredMembers(sides.old, old), declaredMembers(sides.today, today), ledger);
      });
    this.#pairs.set(key, { old, today, way, question });
    return question;
  }

  /** The pairs among these questions. Those of successors come first, and then those of objects that come out. */
  among(questions: ReadonlySet<Question>): WrapperPair[] {
    const rank = ({ old, today, way }: WrapperPair) => (this.successors.get(old) === today ? 0 : 2) + +(way === 'in');
    return [...this.#pairs.values()].filter((it) => questions.has(it.question)).sort((a, b) => rank(a) - rank(b));
  }

  /** What no single pair shows: the app takes two of today's types for one. */
  confusionsIn(pairs: readonly WrapperPair[]): WireFinding[] {
    const { old, today } = this.sides;
    const received = pairs.filter(({ way }) => way === 'out');
    const passedOn = pairs.flatMap((taken) =>
      (taken.way === 'in' ? received : [])
        .filter((it) => old.isBelow(it.old, taken.old) && !this.#passesAs(it.today, taken.today))
        .map((it) => {
          const why = `the app may pass on a ${today.wrapperName(it.today)} where the code now takes a ${today.wrapperName(taken.today)}`;
          return misfit(old.wrapperName(it.old), why);
        }),
    );
    const split = [...groupBy(pairs, (it) => it.old).values()].flatMap(([first, ...others]) =>
      others.flatMap((it) => {
        if (!first || it.today === first.today || agree(first.question.answer, it.question.answer)) return [];
        const names = [first, it].map((pair) => today.wrapperName(pair.today)).join(' and ');
        return misfit(old.wrapperName(it.old), `it is now both ${names}, whose members are called in different ways`);
      }),
    );
    return [...passedOn, ...split];
  }

  /** Whether one of today's wrappers is a subtype of another, by declaration or by its members. */
  #passesAs(wrapper: number, other: number): boolean {
    const { today } = this.sides;
    if (today.isBelow(wrapper, other)) return true;
    const outlineOf = ({ schema: { kind, name, parameters, returns, result } }: Member) =>
      JSON.stringify([kind, name, parameters, returns, result]);
    const present = new Set(declaredMembers(today, wrapper).map(outlineOf));
    const isOfClass = today.wire.schema.wrappers[other]?.class !== undefined;
    return !isOfClass && declaredMembers(today, other).every((it) => it.schema.optional || present.has(outlineOf(it)));
  }
}

/** A member has one number, and so the bundle can describe it in one way only. */
function agree(a: FittedMembers | undefined, b: FittedMembers | undefined): boolean {
  const textOf = (it: MemberSchema | undefined) => JSON.stringify({ ...it, provider: undefined });
  return [...(a ?? [])].every(([number, it]) => !b?.has(number) || textOf(it) === textOf(b.get(number)));
}
