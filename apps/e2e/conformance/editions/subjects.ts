import { ExportedScopeProvider, type Int, MainScope, type ScopeProvider, ToNativeClass } from '@koru/runtime';
import { BehaviorSubject } from 'rxjs';

export interface Reading {
  level: Int;
}

const subjectOf = (level: Int) => new BehaviorSubject<Reading>({ level });

/**
 * Gives subjects in every way. Each new one begins with its place in the order of their making.
 * @ToNativeClass
 */
export class Sensors {
  static readonly outdoor = subjectOf(-1);

  readonly #made: BehaviorSubject<Reading>[] = [];
  current = this.#make();
  aborts: Int = 0;

  get fresh(): BehaviorSubject<Reading> {
    return this.#make();
  }

  open(signal?: AbortSignal): BehaviorSubject<Reading> {
    signal?.addEventListener('abort', () => this.aborts++);
    return this.#make();
  }

  refuse(): BehaviorSubject<Reading> {
    throw new RangeError('There is no sensor.');
  }

  parts(): { gauge: BehaviorSubject<Reading> } {
    return { gauge: this.current };
  }

  replace(): void {
    this.current = this.#make();
  }

  set(index: Int, level: Int): void {
    (this.#made[index] ?? Sensors.outdoor).next({ level });
  }

  /** Sets these levels in one burst, and then ends the subject. */
  end(index: Int, levels: Int[], isFailure: boolean): void {
    for (const level of levels) this.set(index, level);
    if (isFailure) this.#made[index]?.error(new RangeError('The sensor broke.'));
    else this.#made[index]?.complete();
  }

  isObserved(index: Int): boolean {
    return this.#made[index]?.observed ?? false;
  }

  #make(): BehaviorSubject<Reading> {
    const subject = subjectOf(this.#made.length);
    this.#made.push(subject);
    return subject;
  }
}

const shiftScope = MainScope();

@ExportedScopeProvider()
export class ShiftScopeProvider implements ScopeProvider {
  readonly scope = shiftScope;
}

@ToNativeClass({ launchOnScope: ShiftScopeProvider })
export class Shift {
  readonly reading = subjectOf(0);
  abortReason = '';

  open(signal?: AbortSignal): BehaviorSubject<Reading> {
    signal?.addEventListener('abort', () => (this.abortReason = String(signal.reason)));
    return subjectOf(0);
  }

  /** No observer of the scope hears of the change that follows. */
  end(): void {
    shiftScope.cancel('The shift is over.');
    this.reading.next({ level: 1 });
  }
}
