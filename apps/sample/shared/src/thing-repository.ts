import type { Int } from '@koru/runtime';
import { delay } from './delay.js';

const STEP_MILLISECONDS = 100;

export interface Thing {
  readonly count: Int;
}

/**
 * Hands out things slowly, and fails on request.
 * @ToNativeClass({ name: 'ThingRepositoryIos', launchOnScope: MainScopeProvider })
 */
export class ThingRepository {
  #openStreams = 0;

  /** How many streams have started and not yet cleaned up. */
  get openStreams(): Int {
    return this.#openStreams;
  }

  /** Gives a thing after one step, or fails with "oh no!". */
  async getThing(succeed: boolean, signal?: AbortSignal): Promise<Thing> {
    await delay(STEP_MILLISECONDS, signal);
    if (!succeed) throw new Error('oh no!');
    return { count: 0 };
  }

  /** Gives `count` things, one a step. Then it completes, or fails with "oops!". */
  async *getThingStream(count: Int, succeed: boolean, signal?: AbortSignal): AsyncIterable<Thing> {
    this.#openStreams++;
    try {
      for (let index = 0; index < count; index++) {
        await delay(STEP_MILLISECONDS, signal);
        yield { count: index };
      }
      if (!succeed) throw new Error('oops!');
    } finally {
      this.#openStreams--;
    }
  }

  /** Like `getThing`, but there is no thing. */
  async getNullableThing(succeed: boolean, signal?: AbortSignal): Promise<Thing | null> {
    await this.getThing(succeed, signal);
    return null;
  }

  /** Like `getThingStream`, but every second thing is missing. */
  async *getNullableThingStream(count: Int, succeed: boolean, signal?: AbortSignal): AsyncIterable<Thing | null> {
    for await (const thing of this.getThingStream(count, succeed, signal)) {
      yield thing.count % 2 === 0 ? thing : null;
    }
  }
}
