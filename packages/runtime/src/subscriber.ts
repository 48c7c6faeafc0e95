import type { CoroutineScope } from './scope.js';

interface Subscriber {
  /** Runs the job in this scope, rather than in the scope provider's. */
  readonly scope?: CoroutineScope | undefined;
  /** Gets whatever the source threw. Without it, a failure is reported as uncaught. */
  readonly onThrow?: ((error: unknown) => void) | undefined;
  /** Gets the reason, once the job or its scope has been cancelled. */
  readonly onCancel?: ((reason: unknown) => void) | undefined;
}

export interface SuspendSubscriber<T> extends Subscriber {
  readonly onSuccess?: ((value: T) => void) | undefined;
}

export interface FlowSubscriber<T> extends Subscriber {
  /** If it returns a promise, the next item waits for that. */
  readonly onEach?: ((item: T) => unknown) | undefined;
  readonly onComplete?: (() => void) | undefined;
  /** How many items to deliver before `job.request(n)` asks for more. Unlimited by default. */
  readonly demand?: number | undefined;
}

export interface WrapperOptions {
  /** Deep-freezes each value before it is handed out. */
  readonly freeze?: boolean;
}
