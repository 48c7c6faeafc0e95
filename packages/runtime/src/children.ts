export interface Child {
  cancel(reason?: unknown): void;
}

/** A child's place in its scope. */
export interface Link {
  readonly child: Child;
  previous: Link | undefined;
  next: Link | undefined;
}

/** The jobs and scopes of a scope, oldest first. Joining and leaving a `Set` would cost more than the rest of a job. */
export class Children {
  first: Link | undefined;
  size = 0;
  #last: Link | undefined;

  add(child: Child): Link {
    const link = { child, previous: this.#last, next: undefined };
    if (this.#last) this.#last.next = link;
    else this.first = link;
    this.size++;
    return (this.#last = link);
  }

  /** Call it once for each link. */
  remove(link: Link): void {
    const { previous, next } = link;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    // Somebody may keep a job that has ended, and it must not keep its neighbours.
    link.previous = link.next = undefined;
    this.size--;
  }
}
