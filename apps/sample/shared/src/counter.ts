import { type Int, ToNativeClass } from '@koru/runtime';
import { BehaviorSubject } from 'rxjs';
import { MainScopeProvider } from './main-scope-provider.js';

/** A piece of state that a screen can read and watch. */
@ToNativeClass({ launchOnScope: MainScopeProvider })
export class Counter {
  readonly count = new BehaviorSubject<Int>(0);

  /** Adds one, and gives the new count. */
  increment(): Int {
    this.count.next(this.count.value + 1);
    return this.count.value;
  }
}
