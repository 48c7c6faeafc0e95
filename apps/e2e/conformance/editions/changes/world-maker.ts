import { list, map, record, set } from './collections.js';
import { among, leaf, object, or, pair, struct, union, type Fields, type Maker, type Run } from './makers.js';
import { Ranger } from './world.js';
import type { Burrow, Critter, Lineage, Patrol, Pen, Season, Sighting, Trace, Weather, World } from './world.js';

// There are few choices, so that equal values are common. The two words with an accent are equal in Swift.
const text = among<string>(
  '',
  'a',
  'b',
  'caf\u00e9',
  'cafe\u0301',
  '"\\\n',
  '山🦊',
  'a text too long to be stored inline',
);
const number = among<number>(0, -0, NaN, 1, 2, -1.5, 0.1 + 0.2, Infinity, 2 ** 53);
const whole = leaf((run) => run.below(1000));
const season = among<Season>('spring', 'summer', 'autumn');
const digits = leaf((run) => `${run.below(60)}`);
const key = leaf((run) => run.pick([text, digits, among('__proto__', 'constructor', '07', '-1')]).make(run));
const numbers = list(number);
const has = (name: string, wanted?: string) => (value: unknown) =>
  typeof value === 'object' && !!value && name in value && (!wanted || Reflect.get(value, name) === wanted);

const critter = struct<Critter>({
  id: whole,
  name: text,
  weight: number,
  season,
  nickname: or(text, null, undefined),
  age: or(whole, null),
  marks: or(list(text), undefined),
});
const critters = list(critter);

/** No maker changes a key, so it stays distinct from the others of its collection. */
const burrowKey = leaf<Burrow>((run) => ({ depth: run.pick([0, -0, 1, 2, 3, 4, 5, 6]), sign: text.make(run) }));

function lineage(depth: number): Maker<Lineage> {
  const young = depth > 0 ? list(lineage(depth - 1), [0, 1, 2]) : leaf<Lineage[]>(() => []);
  return struct<Lineage>({ critter: or(critter, undefined), young });
}

function json(depth: number): Maker<unknown> {
  const scalar = among<unknown>(null, true, false, 0, -0, 1.5, '0', 'caf\u00e9', 'cafe\u0301');
  if (depth === 0) return scalar;
  const inner = json(depth - 1);
  return union<unknown>(
    [Array.isArray, list(inner)],
    [(it) => typeof it === 'object' && it !== null, record(key, inner)],
    [() => true, scalar],
  );
}

const note = or(text, null, undefined);
const sighting = union<Sighting>(
  [has('kind', 'herd'), struct<Sighting & { kind: 'herd' }>({ kind: among('herd'), critters, note })],
  [has('kind', 'flock'), struct<Sighting & { kind: 'flock' }>({ kind: among('flock'), critters, height: number })],
  [() => true, leaf(() => ({ kind: 'nothing' }))],
);

const trace = union<Trace>(
  [Array.isArray, critters],
  [has('prints'), struct<{ prints: number; scent?: string }>({ prints: whole, scent: or(text, undefined) })],
  [(it) => typeof it === 'string', text],
  [() => true, number],
);

const unknownWeather = struct<{ sky: string; extra: unknown }>({ sky: among('fog', 'snow'), extra: json(1) });
const weather = union<Weather>(
  [has('sky', 'rain'), struct<Weather & { sky: 'rain' }>({ sky: among('rain'), drops: numbers })],
  [has('sky', 'sun'), struct<Weather & { sky: 'sun' }>({ sky: among('sun'), hours: number })],
  [() => true, unknownWeather as unknown as Maker<Weather>],
);

const patrol = struct<Patrol>({
  route: text,
  ranger: leaf((run) => new Ranger(run.below(1e9))),
  report: leaf((run) => {
    const answer = run.below(1e9);
    return () => answer;
  }),
});

const triple = <T>(item: Maker<T>, run: Run) => [item.make(run), item.make(run), item.make(run)].slice(run.below(3));

/** The makers of the fields. A new long list has one of `lengths`. */
function fields(lengths: number[]): Fields<Required<World>> {
  const some = lengths.map((it) => Math.min(it, 60));
  return {
    text: or(text, null),
    amount: number,
    leader: or(critter, null),
    pair: pair(critter, numbers),
    critters: list(critter, some),
    crowd: list(struct<Burrow>({ depth: number, sign: text }), lengths),
    readings: list(union<number>([(it) => it > 2, whole], [() => true, number]), lengths),
    words: list(or(text, null), lengths),
    grid: list(list(number, some)),
    pen: struct<Pen<Critter>>({ first: critter, rest: critters }),
    lineage: lineage(2),
    sightings: list(sighting),
    traces: list(trace),
    forecast: list(weather),
    names: set(key, some),
    burrows: set(burrowKey, some),
    byName: map(key, or(critter, null)),
    byBurrow: map(burrowKey, numbers, some),
    byText: record(key, critter, some),
    byNumber: record(digits, text, some),
    bySeason: record(season, numbers),
    perSeason: map(season, among(true, false)),
    json: json(3),
    dates: list(object(leaf((run) => new Date(run.pick([0, -1, 1.7e12, 1.7e12 + 1]))))),
    large: among(0n, -1n, 2n ** 63n - 1n),
    bytes: object(leaf((run) => new Uint8Array(triple(among(0, 255), run)))),
    samples: object(leaf((run) => new Float64Array(triple(number, run)))),
    link: leaf((run) => new URL(`https://example.invalid/${run.below(3)}`)),
    patrols: list(patrol),
  };
}

const [SHORT, LONG] = [fields([0, 1, 2, 4]), fields([1, 31, 33, 70, 350])];

/** A maker of states that have `count` of the fields, from the one at `first` on. */
export function worldMaker(first: number, count: number, isLong: boolean): Maker<World> {
  const all = Object.entries<Maker<unknown>>(isLong ? LONG : SHORT);
  const chosen = [...all, ...all].slice(first % all.length).slice(0, count);
  return struct<World>(Object.fromEntries(chosen.map(([name, maker]) => [name, or(maker, undefined)])));
}
