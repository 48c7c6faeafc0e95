import type { MemberSchema } from '../../../../bridge/src/api/schema.js';
import { groupBy } from '../../basics/group-by.js';
import type { Comparison, Way } from './comparison.js';
import { firstThatHolds, type Ledger } from './inquiry.js';
import { mostAlikeFirst, type Rival } from './likeness.js';
import type { Member, Side } from './side.js';
import { fitSignature } from './signatures.js';

/** Old members by their numbers, as the bundle must describe them. */
export type FittedMembers = Map<number, MemberSchema>;

type Overload = Member & Rival;

/** The members of one wrapper, or the functions, to be found by those of the other side. */
class Namesakes {
  readonly all: readonly Overload[];
  readonly #lookups: readonly ReadonlyMap<string | undefined, Overload[]>[];

  constructor(side: Side, members: readonly Member[]) {
    this.all = members.map((it, place) => {
      const types = it.schema.parameters.flatMap((it) => (typeof it === 'string' ? [] : [it.type]));
      return { ...it, side, place, types: [it.schema.result, ...types] };
    });
    this.#lookups = NAMES.map((nameOf) => groupBy(this.all, nameOf));
  }

  /** The overloads that have the member's name, whatever their keys. */
  named(member: Overload): readonly Overload[] {
    const found = NAMES.map((nameOf, index) => {
      const name = nameOf(member);
      return name === undefined ? undefined : this.#lookups[index]?.get(name);
    });
    return found.find((it) => it) ?? [];
  }

  /** Of those, the ones for the member's keys, most alike first. */
  candidatesFor(member: Overload): readonly Overload[] {
    const keysOf = ({ schema }: Overload) => JSON.stringify(schema.keys?.map(([, key]) => key));
    return mostAlikeFirst(
      member,
      this.named(member).filter((it) => keysOf(it) === keysOf(member)),
    );
  }
}

/** A member goes by its name in the source, and else by its native one, which an annotation may have kept. */
const NAMES: readonly ((member: Overload) => string | undefined)[] = [
  ({ use, schema: { name, action, event } }) => JSON.stringify([use, action?.group, event ? event.key : name]),
  ({ use, name }) => `${use} ${name}`,
  ({ side, wrapper, schema: { owner = -1 } }) => {
    const name = wrapper === undefined ? side.wire.exports[owner] : undefined;
    return name === 'default' ? undefined : name;
  },
];

function labelOf({ side, wrapper, use, name, schema }: Overload): string {
  if (wrapper === undefined) return name;
  const owner = side.wrapperName(wrapper);
  if (use === 'constructor') return `new ${owner}`;
  const isOwn = ['method', 'property', 'setter'].includes(use) && !schema.keys;
  return `${use === 'setter' ? 'set ' : ''}${owner}.${isOwn ? schema.name : name}`;
}

/** What crosses stays as it was. How the bridge reaches the member is today's. */
function fitMember(sides: Comparison, old: Overload, today: Overload, way: Way, ledger: Ledger, isOverloaded = false) {
  const subject = labelOf(old);
  const [was, now] = [old.schema, today.schema];
  if (way === 'out' && now.optional && !was.optional)
    ledger.refuse(subject, 'it is now optional, but the app needs it');
  if (way === 'in' && was.optional && !now.optional)
    ledger.refuse(subject, "it is now required, but the app's implementation may lack it");
  if (way === 'out' && old.isFixed && !today.isFixed)
    ledger.refuse(subject, 'it may now come to hold another store, but the app keeps the first');
  const facts = { nullable: today.nullable, isOverloaded };
  const signature = fitSignature(sides, was, now, { way, subject, ledger }, facts);
  return { ...now, ...signature, nativeName: was.nativeName, optional: was.optional };
}

/** Each member that the app can call must have an overload today that takes its calls. */
export function fitCalled(
  sides: Comparison,
  olds: readonly Member[],
  todays: readonly Member[],
  ledger: Ledger,
): FittedMembers {
  const [were, are] = [new Namesakes(sides.old, olds), new Namesakes(sides.today, todays)];
  const fitted: FittedMembers = new Map();
  for (const old of were.all) {
    const arities = new Set(were.named(old).map(({ types }) => types.length));
    const trial = firstThatHolds(are.candidatesFor(old), (today, own) =>
      fitMember(sides, old, today, 'out', own, arities.size > 1),
    );
    if (!trial) ledger.refuse(labelOf(old), 'it is gone, but the app can call it');
    else {
      ledger.absorb(trial.ledger);
      fitted.set(old.number, trial.result);
    }
  }
  return fitted;
}

/** Each member that TypeScript can call today must have an overload in the app's implementation. */
export function fitImplemented(
  sides: Comparison,
  olds: readonly Member[],
  todays: readonly Member[],
  ledger: Ledger,
): FittedMembers {
  const [were, are] = [new Namesakes(sides.old, olds), new Namesakes(sides.today, todays)];
  const fitted: FittedMembers = new Map();
  for (const today of are.all) {
    const trial = firstThatHolds(were.candidatesFor(today), (old, own) => fitMember(sides, old, today, 'in', own));
    if (trial) {
      ledger.absorb(trial.ledger);
      if (!fitted.has(trial.candidate.number)) fitted.set(trial.candidate.number, trial.result);
    } else if (!today.schema.optional || were.named(today).length)
      ledger.refuse(labelOf(today), "it is new, and the app's implementation lacks it");
  }
  return fitted;
}
