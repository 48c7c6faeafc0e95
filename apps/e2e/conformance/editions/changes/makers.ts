// Makers of random values, and of random changes to them. No maker changes a value in place.
import { Dice } from './dice.js';

export interface Maker<T> {
  make(run: Run): T;
  change(value: T, run: Run): T;
}

/** What the makers remember during one run. */
export class Run extends Dice {
  /** Each maker's latest objects. Using one again gives duplicates, and parts that move elsewhere. */
  readonly recent = new Map<unknown, unknown[]>();
  reuses = true;
  /** The objects that a change has replaced, innermost first, each with its replacement. */
  trail: [before: object, after: object][] = [];
}

/** A value that is only ever replaced whole. */
export function leaf<T>(make: (run: Run) => T): Maker<T> {
  return { make, change: (_, run) => make(run) };
}

export function among<const T>(...choices: T[]): Maker<T> {
  return leaf((run) => run.pick(choices));
}

/** A value that has an identity, and so can be used again or changed in place. */
export function object<T extends object>(maker: Maker<T>): Maker<T> {
  const recentIn = (run: Run) => (run.recent.get(maker) ?? []) as T[];
  const remember = (value: T, run: Run) => (run.recent.set(maker, [value, ...recentIn(run).slice(0, 5)]), value);
  return {
    make(run) {
      const recent = recentIn(run);
      return run.reuses && recent.length > 0 && run.oneIn(5) ? run.pick(recent) : remember(maker.make(run), run);
    },
    change(value, run) {
      const changed = maker.change(remember(value, run), run);
      run.trail.push([value, changed]);
      return changed;
    },
  };
}

/** A union. Each case comes with the test that tells its values. */
export function union<T>(...cases: [isOfCase: (value: T) => boolean, maker: Maker<T>][]): Maker<T> {
  const make = (run: Run) => run.pick(cases)[1].make(run);
  return {
    make,
    change(value, run) {
      const maker = cases.find(([isOfCase]) => isOfCase(value))?.[1];
      return !maker || run.oneIn(4) ? make(run) : maker.change(value, run);
    },
  };
}

/** Now and then, one of `blanks` in place of a value. */
export function or<T, const Blank extends null | undefined>(maker: Maker<T>, ...blanks: Blank[]): Maker<T | Blank> {
  return {
    make: (run) => (run.oneIn(4) ? run.pick(blanks) : maker.make(run)),
    change(value, run) {
      if (value === null || value === undefined) return run.oneIn(3) ? run.pick(blanks) : maker.make(run);
      return run.oneIn(12) ? run.pick(blanks) : maker.change(value as T, run);
    },
  };
}

export type Fields<T> = { [Name in keyof T]-?: Maker<T[Name]> };

/** A field without a value is absent or `undefined`, at random. */
export function struct<T extends object>(fields: Partial<Fields<T>>): Maker<T> {
  const makers = Object.entries(fields) as [string, Maker<unknown>][];
  function put(into: Record<string, unknown>, name: string, value: unknown, run: Run) {
    if (value === undefined && run.oneIn(2)) Reflect.deleteProperty(into, name);
    else into[name] = value;
  }
  return object({
    make(run) {
      const made = {};
      for (const [name, maker] of makers) put(made, name, maker.make(run), run);
      return made as T;
    },
    change(value, run) {
      const copy = { ...value } as Record<string, unknown>;
      do {
        const [name, maker] = run.pick(makers);
        put(copy, name, run.oneIn(10) ? maker.make(run) : maker.change(copy[name], run), run);
      } while (run.oneIn(4));
      return copy as T;
    },
  });
}

export function pair<A, B>(first: Maker<A>, second: Maker<B>): Maker<[A, B]> {
  return object<[A, B]>({
    make: (run) => [first.make(run), second.make(run)],
    change: ([a, b], run) => (run.oneIn(2) ? [first.change(a, run), b] : [a, second.change(b, run)]),
  });
}
