/** @ToNativeClass */
export class User {
  static make(): User {
    return new User('made');
  }

  mood = 'calm';

  constructor(readonly name: string) {}

  greet(word = 'hi'): string {
    return `${word} ${this.name}`;
  }

  copy(): User {
    return new User(this.name);
  }
}

/** @ToNativeClass */
export class Admin extends User {
  static override make(): Admin {
    return new Admin('made', 9);
  }

  constructor(
    name: string,
    readonly level: number,
  ) {
    super(name);
  }

  override greet(word = 'HI'): string {
    return super.greet(word);
  }

  override copy(): Admin {
    return new Admin(this.name, this.level);
  }
}

/** @ToNativeClass */
export class Owner extends Admin {
  constructor() {
    super('owner', 99);
  }
}

/** @ToNativeClass */
export class Plain {
  settings(): { size: number } {
    return { size: 1 };
  }
}

/**
 * Neither Swift nor Kotlin could override with this result.
 * @ToNativeClass
 */
export class Fancy extends Plain {
  override settings(): { size: number; colour: string } {
    return { size: 2, colour: 'red' };
  }
}

/** @ToNativeClass */
export abstract class Shape {
  readonly sides = 0 as number;
  abstract area(): number;
}

/** @ToNativeClass */
export class Square extends Shape {
  override readonly sides = 4 as number;
  readonly width = 3 as number;

  area(): number {
    return this.width ** 2;
  }
}

/** @ToNativeClass */
export class Directory {
  readonly users: User[] = [new User('ann'), new Admin('bob', 2), new Owner()];

  welcome(user: User): string {
    return user.greet();
  }

  sizeOf(plain: Plain): number {
    return plain.settings().size;
  }

  shape(): Shape {
    return new Square();
  }

  active(): Set<User> {
    return new Set(this.users);
  }

  levels(admins: Map<Admin, string>): string {
    return [...admins].map(([admin, text]) => `${admin.level}:${text}`).join();
  }
}
