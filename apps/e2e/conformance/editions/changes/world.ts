// The state of the differential test, which has every kind of type.
import type { Int } from '@koru/runtime';

export type Season = 'spring' | 'summer' | 'autumn';

export interface Critter {
  id: Int;
  name: string;
  weight: number;
  season: Season;
  nickname?: string | null;
  age: Int | null;
  marks?: string[];
}

/** A member of a set, and a key of a map. */
export interface Burrow {
  depth: number;
  sign: string;
}

export interface Pen<T> {
  first: T;
  rest: T[];
}

export interface Lineage {
  critter?: Critter;
  young: Lineage[];
}

export type Sighting =
  | { kind: 'herd'; critters: Critter[]; note?: string | null }
  | { kind: 'flock'; critters: Critter[]; height: number }
  | { kind: 'nothing' };

/** The case of an object depends on which fields it has. */
export type Trace = string | number | Critter[] | { prints: Int } | { prints: Int; scent: string };

/** The test also makes cases that this lacks. */
export type Weather = { sky: 'rain'; drops: number[] } | { sky: 'sun'; hours: number };

/** It crosses by reference. */
export class Ranger {
  readonly #badge: Int;

  constructor(badge: Int) {
    this.#badge = badge;
  }

  badge(): Int {
    return this.#badge;
  }
}

export interface Patrol {
  route: string;
  ranger: Ranger;
  report: () => Int;
}

export interface World {
  text?: string | null;
  amount?: number;
  leader?: Critter | null;
  pair?: [Critter, number[]];
  critters?: Critter[];
  crowd?: Burrow[];
  readings?: number[];
  words?: (string | null)[];
  grid?: number[][];
  pen?: Pen<Critter>;
  lineage?: Lineage;
  sightings?: Sighting[];
  traces?: Trace[];
  forecast?: Weather[];
  names?: Set<string>;
  burrows?: Set<Burrow>;
  byName?: Map<string, Critter | null>;
  byBurrow?: Map<Burrow, number[]>;
  byText?: Record<string, Critter>;
  byNumber?: Record<number, string>;
  bySeason?: Partial<Record<Season, number[]>>;
  perSeason?: Map<Season, boolean>;
  json?: unknown;
  dates?: Date[];
  large?: bigint;
  bytes?: Uint8Array;
  samples?: Float64Array;
  link?: URL;
  patrols?: Patrol[];
}
