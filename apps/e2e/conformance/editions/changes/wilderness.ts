import type { Int } from '@koru/runtime';
import { BehaviorSubject } from 'rxjs';
import { describe } from './describe.js';
import { copyOf, objectsIn, overwrite, replaced } from './graph.js';
import { Run, type Maker } from './makers.js';
import { worldMaker } from './world-maker.js';
import type { Critter, World } from './world.js';

/** The first seeds have large states, for `npm test`. Most of the others are small, so that a million changes end. */
const LARGE_SEEDS = 24;

/**
 * A store and a subject with one random state. A host calls `change`, and then gives `compare` its copy of the state.
 * @ToNativeClass({ openEnums: true })
 */
export class Wilderness {
  readonly subject: BehaviorSubject<World>;
  readonly #seed: number;
  readonly #run: Run;
  readonly #maker: Maker<World>;
  readonly #listeners = new Set<() => void>();
  readonly #steps: (() => void)[];
  /** The latest good states, newest first. */
  #history: World[];
  #changes = 0;
  #done: string[] = [];
  #hidden = 0;
  #mayBeBad = false;
  #lastFresh = '';

  /** @param hidesChanges Whether parts are also changed in place beneath a new root, which needs `checksStates`. */
  constructor(seed: Int, hidesChanges: boolean) {
    const isLarge = seed < LARGE_SEEDS;
    const run = (this.#run = new Run((this.#seed = seed)));
    this.#maker = worldMaker(seed * 5, isLarge ? 8 : 1 + run.below(3), run.oneIn(isLarge ? 2 : 40));
    this.#history = [this.#maker.make(run)];
    this.subject = new BehaviorSubject(this.#good);
    const immutable = () => this.#changeImmutably();
    this.#steps = [
      ...Array.from({ length: 6 }, () => immutable),
      () => this.#goBack(),
      () => this.#mutateAndCopy(),
      () => this.#mutateAndCopy(),
      () => this.#spoil(),
      () => this.#burst(),
      ...(this.#changesInPlace ? [() => this.#changeInPlace()] : []),
      ...(hidesChanges && !this.#changesInPlace ? [() => this.#hideChange()] : []),
    ];
  }

  getState(): World {
    return this.subject.value;
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** How many changes were made in place beneath a new root. */
  get hiddenChanges(): Int {
    return this.#hidden;
  }

  change(): void {
    const wasBad = this.#mayBeBad;
    [this.#done, this.#mayBeBad] = [[], false];
    this.#changes++;
    // The host's copy is then of an older root, beneath which nothing may change in place.
    if (wasBad) return this.#run.oneIn(3) ? this.#spoil() : this.#changeImmutably();
    this.#run.pick(this.#steps)();
  }

  /**
   * Throws unless the host's copy is exactly like a whole fresh one.
   * @param fresh Nothing if the state cannot cross. The copy must then be the last good state.
   * @param isOrdered Whether the host keeps the order of sets and maps.
   */
  compare(copy: World, fresh: World | undefined, isOrdered: boolean): void {
    const place = () => `Seed ${this.#seed}, change ${this.#changes} (${this.#done.join(', ')})`;
    if (fresh) this.#lastFresh = describe(fresh, isOrdered);
    else if (!this.#mayBeBad) throw new Error(`${place()}: a good state did not cross.`);
    const [actual, expected] = [describe(copy, isOrdered), this.#lastFresh];
    if (actual === expected) return;
    let at = 0;
    while (actual[at] === expected[at]) at++;
    const [has, lacks] = [actual, expected].map((it) => it.slice(Math.max(0, at - 150), at + 100));
    throw new Error(`${place()}: the copy has\n${has}\nin place of\n${lacks}`);
  }

  get #good(): World {
    return this.#history[0] as World;
  }

  /** A store that changes in place crosses whole, so most stores never do. */
  get #changesInPlace(): boolean {
    return this.#seed % 5 === 4;
  }

  #notify(how: string, state: World): void {
    this.#done.push(how);
    this.subject.next(state);
    this.#listeners.forEach((it) => it());
  }

  #publish(how: string, state: World): void {
    this.#history = [state, ...this.#history.slice(0, 5)];
    this.#notify(how, state);
  }

  #changed(reuses: boolean): World {
    Object.assign(this.#run, { reuses, trail: [] });
    return this.#maker.change(this.#good, this.#run);
  }

  /** Changes some object of the state in place, and gives it. It gets no older part, which could close a circle. */
  #mutate(): object {
    this.#changed(false);
    const { trail } = this.#run;
    const [target, source] = this.#run.pick(this.#run.oneIn(2) ? trail : trail.slice(0, 1));
    overwrite(target, source);
    return target;
  }

  #someCritter(): Critter | undefined {
    const critters = objectsIn(this.#good).filter((it): it is Critter => 'season' in it);
    return critters.length > 0 ? this.#run.pick(critters) : undefined;
  }

  #changeImmutably(): void {
    this.#publish('immutable', this.#changed(true));
  }

  #goBack(): void {
    const older = this.#run.pick(this.#history);
    this.#publish('older state', older === this.#good ? { ...older } : older);
  }

  /** As in `list.push(item); set({ list: [...list] })`. */
  #mutateAndCopy(): void {
    const target = this.#mutate();
    this.#publish('mutated and copied', { ...replaced(this.#good, target, copyOf(target)) });
  }

  #changeInPlace(): void {
    this.#mutate();
    this.#notify('in place', this.#good);
  }

  #hideChange(): void {
    const critter = this.#someCritter();
    if (!critter) return this.#changeImmutably();
    critter.id++;
    this.#hidden++;
    this.#publish('hidden', { ...this.#good });
  }

  /** Notifies of a state that has a good change and a fault. The bridge finds some faults, and only the host others. */
  #spoil(): void {
    const critter = this.#someCritter();
    this.#history = [this.#changed(true), ...this.#history.slice(0, 5)];
    const faults: object[] = [
      { ...this.#good, dates: ['2024-01-01'] },
      { ...this.#good, burrows: new Set([1, 1].map((depth) => ({ depth, sign: 'twin' }))) },
      // Only Swift takes these as one member.
      { ...this.#good, names: new Set(['caf\u00e9', 'cafe\u0301']) },
      ...(critter ? [{ ...replaced(this.#good, critter, { ...critter, id: 0.5 }) }] : []),
    ];
    this.#mayBeBad = true;
    this.#notify('bad', this.#run.pick(faults));
  }

  #burst(): void {
    const run = this.#run;
    for (let left = 1 + run.below(4); left > 0; left--) {
      if (this.#changesInPlace && run.oneIn(3)) this.#changeInPlace();
      else if (run.oneIn(5)) this.#goBack();
      else this.#changeImmutably();
    }
    if (run.oneIn(5)) this.#spoil();
    this.#mayBeBad = false;
    // Only the last may mutate, or a later one could bring back the mutated object as if it were unchanged.
    if (run.oneIn(3)) this.#mutateAndCopy();
    else this.#changeImmutably();
  }
}
