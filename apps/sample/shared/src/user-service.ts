import { ToNativeClass } from '@koru/runtime';

export interface User {
  readonly id: string;
  readonly name: string;
}

/**
 * Where users come from. Each app may bring its own.
 * @ToNativeInterface UserServiceProtocol
 */
export interface UserService {
  /** The user with this id, or null if there is none. */
  loadUser(id: string): Promise<User | null>;
}

/** A service over a fixed list of users. */
@ToNativeClass()
export class InMemoryUserService implements UserService {
  constructor(private readonly users: readonly User[]) {}

  async loadUser(id: string): Promise<User | null> {
    return this.users.find((user) => user.id === id) ?? null;
  }
}
