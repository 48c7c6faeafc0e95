/** Decides where callbacks run. It must run each task once, now or later: `(task) => zone.run(task)`. */
export type Dispatcher = (task: () => void) => void;

export const Dispatchers: {
  /** Runs callbacks as soon as their event happens. The default. */
  readonly Immediate: Dispatcher;
  /** Runs callbacks once the current call stack has unwound. */
  readonly Microtask: Dispatcher;
  /** Runs callbacks in a task of their own, which lets a page paint between them. */
  readonly Macrotask: Dispatcher;
} = {
  Immediate: (task) => task(),
  Microtask: (task) => void Promise.resolve().then(task),
  Macrotask: (task) => void setTimeout(task),
};
