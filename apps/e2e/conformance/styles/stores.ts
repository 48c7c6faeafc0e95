import { makeAutoObservable, observable } from 'mobx';

/** @ToNativeClass */
export class Todo {
  done = false;

  constructor(readonly title: string) {
    makeAutoObservable(this);
  }
}

/** @ToNativeClass */
export class TodoStore {
  todos: Todo[] = [];
  counts: Map<string, number> = observable.map({ a: 1 });
  tags: Set<string> = new Set(['x']);

  constructor() {
    makeAutoObservable(this);
  }

  get remaining(): number {
    return this.todos.filter(({ done }) => !done).length;
  }

  add(title: string): Todo {
    this.todos.push(new Todo(title));
    return this.todos.at(-1) as Todo;
  }
}
