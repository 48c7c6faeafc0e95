export interface Parcel {
  id: string;
}

/** @ToNativeClass */
export class Slot<T = string> {
  constructor(public value: T) {}

  describe(): string {
    return String(this.value);
  }
}

export class Rows {
  #filters: string[] = [];

  where(filter: string): this {
    this.#filters.push(filter);
    return this;
  }

  then(done: (rows: string[]) => void): void {
    done(this.#filters);
  }
}

export interface Courier {
  (to: string): string;
  sent(): number;
}

/** @ToNativeClass */
export class Depot {
  nullable = new Slot<Parcel | null>({ id: 'a' });
  optional = new Slot<Parcel | undefined>({ id: 'b' });

  rows(): Rows {
    return new Rows();
  }

  courier(): Courier {
    let count = 0;
    return Object.assign((to: string) => `${++count} to ${to}`, { sent: () => count });
  }

  first<T = Parcel>(item: T): T {
    return item;
  }

  place(...at: [row: number] | [row: number, column: number]): string {
    return at.join('/');
  }

  label(id: string | number): number | string {
    return id;
  }

  sort(by: 'price' | '-price', where: '<' | '>'): string {
    return by + where;
  }

  maybeLater(): unknown | Promise<string> {
    return Promise.resolve('later');
  }
}
